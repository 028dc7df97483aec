// @vitest-environment jsdom
import { describe } from "vitest";
import { converts } from "./convert";

const lines = "```\na\n  b\n```";

describe("Google Docs and Sheets", () => {
  const docs = (html: string): string =>
    `<b style="font-weight:normal" id="docs-internal-guid-1">${html}</b>`;
  const mono = (text: string): string =>
    `<p><span style="font-family:'Roboto Mono',monospace;white-space:pre-wrap">${text}</span></p>`;
  converts(
    "styles",
    docs(
      '<p><span style="font-weight:400">a </span><span style="font-weight:700">b</span></p><br><p>c</p>',
    ),
    "a **b**\n\nc",
  );
  converts("the title", docs('<p><span style="font-size:26pt">a</span></p>'), "# a");
  converts(
    "a checklist",
    docs(
      '<ul><li role="checkbox" aria-checked="true"><img src="data:image/png;base64,A" alt="checked"><p><span style="text-decoration:line-through">a</span></p></li></ul>',
    ),
    "- [x] a",
  );
  converts(
    "a marker's style",
    docs('<ul><li style="text-decoration:underline"><p><span>a</span></p></li></ul>'),
    "- a",
  );
  converts(
    "code with a blank line",
    docs(`${mono("\uec03a")}<br>${mono("&nbsp; b")}<br>`),
    "```\na\n\n  b\n```",
  );
  converts(
    "a sheet",
    '<google-sheets-html-origin><style>td{}</style><table data-sheets-root="1"><col><tr><td style="font-weight:bold">a<tr><td style="text-align:right">1<br>2</table>',
    "| a |\n| --: |\n| 1<br>2 |",
  );
  converts(
    "a list dragged under another",
    docs('<ol><li>a</ol><ul><li style="margin-left:36pt">b</ul><ol start=2><li>c</ol>'),
    "1. a\n    - b\n2. c",
  );
  converts(
    "code indented by the ruler",
    docs(mono("a") + mono("b").replace("<p", '<p style="text-indent:36pt"')),
    "```\na\n    b\n```",
  );
  converts(
    "large letters in an item",
    docs('<ul><li><p><span style="font-size:28pt">a</span></p></ul>'),
    "- a",
  );
  converts(
    "numbered headings at two levels",
    docs("<ol><li><h1>a</h1></li><ol><li><h2>b</h2></ol></ol>"),
    "# 1. a\n\n## 1. b",
  );
});

describe("Word", () => {
  const item = (level: number, marker: string, text: string): string =>
    `<p style="mso-list:l0 level${level} lfo1"><![if !supportLists]><span style="mso-list:Ignore">${marker}<span>&nbsp; </span></span><![endif]>${text}<o:p></o:p></p>`;
  const dragged = (html: string, list: string): string =>
    html.replace("mso-list:l0", `margin:0 0 0 1in;mso-list:${list}`);
  const equation = (omml: string): string =>
    `<!--[if gte msEquation 12]>${omml}<![endif]--><![if !msEquation]><span><![if !vml]><img src="data:image/png;base64,A"><![endif]></span><![endif]>`;
  const run = (text: string): string => `<i><span><m:r>${text}</m:r></span></i>`;
  converts(
    "spacers",
    "<p class=MsoNormal>a</p><p class=MsoNormal><o:p>&nbsp;</o:p></p><p>b</p>",
    "a\n\nb",
  );
  converts(
    "one item dragged out of line",
    item(1, "1.", "a") + dragged(item(1, "2.", "b"), "l0"),
    "1. a\n2. b",
  );
  converts(
    "an indented list after an empty line",
    `${item(1, "·", "a")}<p>&nbsp;</p>${dragged(item(1, "1.", "b"), "l1")}`,
    "- a\n\n1. b",
  );
  converts(
    "a list that skips a level",
    item(1, "3.", "a") + item(3, "o", "b") + item(1, "4.", "c"),
    "3. a\n    - b\n4. c",
  );
  converts("letters that could be numerals", item(1, "h)", "a") + item(1, "i)", "b"), "8. a\n9. b");
  converts(
    "numerals that could be letters",
    item(1, "iv.", "a") + item(1, "v.", "b"),
    "4. a\n5. b",
  );
  converts(
    "a list without its styles",
    '<p><span style="font-family:Symbol">·<span>&nbsp; </span></span>a</p>',
    "- a",
  );
  converts(
    "a list in a mail",
    '<p class=MsoListParagraph>2.<span>&nbsp;&nbsp;</span>a</p><p class=MsoListParagraph style="margin-left:1in"><span>o<span>&nbsp;&nbsp;</span></span>b</p>',
    "2. a\n    - b",
  );
  converts("a numbered heading", item(1, "1.2", "a").replace(/(<\/?)p\b/g, "$1h2"), "## 1.2 a");
  converts(
    "a title and a quote",
    "<p class=MsoTitle>a</p><p class=MsoQuote>b</p><p class=MsoQuote>c</p>",
    "# a\n\n> b\n>\n> c",
  );
  converts(
    "a footnote",
    '<p>a<a href="#_ftn1" name="_ftnref1">[1]</a></p><div><hr><div id=ftn1><p><a href="#_ftnref1" name="_ftn1">[1]</a> b</p></div></div>',
    "a[^1]\n\n[^1]: b",
  );
  converts(
    "tracked changes",
    '<p><del cite="mailto:A">x</del><ins cite="mailto:A">a</ins></p>',
    "a",
  );
  converts(
    "Wingdings",
    '<p>a <span style="font-family:Wingdings">à</span> b <span style="font-family:Wingdings">J</span></p>',
    "a → b 🙂",
  );
  converts(
    "an equation",
    `<p>a ${equation(`<m:oMath><m:sSup><m:e>${run("x")}</m:e><m:sup>${run("2")}</m:sup></m:sSup></m:oMath>`)} b</p>`,
    "a $x^2$ b",
  );
  converts(
    "a displayed equation",
    equation(
      `<m:oMathPara><m:oMath><m:nary><m:naryPr><m:chr m:val="∑"/></m:naryPr><m:sub>${run("i")}</m:sub><m:sup/><m:e><m:d><m:e><m:f><m:num>${run("π")}</m:num><m:den><m:rad><m:deg/><m:e>${run("2")}</m:e></m:rad></m:den></m:f></m:e></m:d></m:e></m:nary></m:oMath></m:oMathPara>`,
    ),
    "$$\n\\sum_i\\left(\\frac{\\pi}{\\sqrt{2}}\\right)\n$$",
  );
  converts(
    "online lists",
    '<div><ol start="1"><li data-aria-level="1"><p>a<span class="EOP">&nbsp;</span></p></li></ol></div><div><ul><li data-aria-level="2">b</li></ul></div><div><ol start="2"><li data-aria-level="1">c</li></ol></div>',
    "1. a\n    - b\n2. c",
  );
  converts(
    "online styles",
    '<p class="Paragraph"><span data-ccp-parastyle="heading 2">a</span></p>',
    "## a",
  );
  converts(
    "a list dragged under another",
    item(1, "1.", "a") + dragged(item(1, "·", "b"), "l1") + item(1, "2.", "c"),
    "1. a\n    - b\n2. c",
  );
  converts(
    "Chinese numerals",
    item(1, "二、", "a") + item(2, "（一）", "b") + item(1, "三、", "c"),
    "2. a\n    1. b\n3. c",
  );
  converts(
    "other digits",
    item(1, "②", "a") + item(1, "٣-", "b") + item(1, "４．", "c"),
    "2. a\n3. b\n4. c",
  );
  converts("other alphabets", item(1, "б)", "a") + item(1, "в)", "b"), "2. a\n3. b");
  converts("a word before the numeral", item(1, "Part IV.", "a"), "4. a");
  converts(
    "a list whose classes a mail app renamed",
    '<p class="x_MsoListParagraph"><span>2.<span>&nbsp;&nbsp; </span></span>a</p>',
    "2. a",
  );
  converts(
    "code under an item",
    `${item(1, "1.", "a")}<p style="margin-left:.5in"><font face=Courier>b</font></p>${item(1, "2.", "c")}`,
    "1. a\n\n   ```\n   b\n   ```\n\n2. c",
  );
  converts(
    "a word of code under an item",
    `${item(1, "1.", "a")}<p style="margin-left:.5in">b <font face=Courier>c</font></p>`,
    "1. a\n\n   b `c`",
  );
  converts("a pre for each line", "<pre>a<o:p></o:p></pre>\n<pre>  b<o:p></o:p></pre>", lines);
  converts(
    "a class beside an empty style",
    '<style>.a{font-weight:bold}</style><p class=a style="">a</p>',
    "**a**",
  );
  converts(
    "the row that holds the widths",
    "<table border=1><tr><td>a<td>b<tr height=0><td><td></table>",
    "| a | b |\n| --- | --- |",
  );
});

describe("other office apps", () => {
  converts(
    "Excel's classes",
    "<style>.xl65{font-style:italic}</style><table><!--StartFragment--><col><tr><td>a<td>b<tr><td class=xl65>1<td align=right>2<!--EndFragment--></table>",
    "| a | b |\n| --- | --: |\n| *1* | 2 |",
  );
  converts(
    "LibreOffice's lists",
    "<ol><li><p>a</p><ol><ol><li><p>b</p></ol></ol></ol>",
    "1. a\n    1. b",
  );
  converts(
    "LibreOffice's notes",
    '<p>a<a name="sdfootnote1anc" href="#sdfootnote1sym"><sup>1</sup></a></p><div id="sdfootnote1"><p><a name="sdfootnote1sym" href="#sdfootnote1anc">1</a>b</p></div>',
    "a[^1]\n\n[^1]: b",
  );
  converts(
    "LibreOffice's comments",
    '<meta name="generator" content="LibreOffice 7"><p><comment>x</comment>a</p>',
    "a",
  );
  converts(
    "PowerPoint's bullets",
    '<div><span style="mso-special-format:bullet">•</span><span>a</span></div>',
    "- a",
  );
  const slideLine = (inches: number, marker: string, text: string): string =>
    `<div style="margin-left:${inches}in"><span style="mso-special-format:bullet">${marker}</span>${text}</div>`;
  converts(
    "PowerPoint's bullets",
    slideLine(0.25, "q", "a") + slideLine(0.75, "1.", "b"),
    "- a\n    1. b",
  );
  converts("Apple's line separator", "<p class=p1>a\u2028b\ufffc</p>", "a  \nb");
  converts(
    "LibreOffice's mark in a footnote",
    '<meta content="LibreOffice 7"><p>a<sup>\u0002</sup></p>',
    "a",
  );
});

describe("note and mail apps", () => {
  const notion = (html: string): string => `${html}\n<!-- notionvc: 1 -->`;
  converts(
    "Apple Notes on a Mac",
    '<style>p.p1{font:20.0px Helvetica}p.p2{font:16.0px Helvetica}p.p3{font:13.0px Helvetica}</style><p class="p1"><b>a</b></p><p class="p2"><b>b</b></p><p class="p3"><br></p><p class="p3">c</p>',
    "# a\n\n## b\n\nc",
  );
  converts(
    "Apple Notes on a phone",
    '<style>span.s1{font-weight:bold;font-size:28px}span.s2{font-weight:bold;font-size:17px}</style><p class="p1"><span class="s1">a</span></p><p class="p2"><span class="s2">b</span></p>',
    "# a\n\n**b**",
  );
  converts(
    "a mail's lines",
    "<div>Hi,</div><div><br></div><div>Yours,<br></div><div>Me</div><div>Town</div>",
    "Hi,\n\nYours,  \nMe  \nTown",
  );
  converts(
    "Evernote's code",
    '<div style="-en-codeblock:true"><div>a</div><div>  b</div></div>',
    lines,
  );
  converts(
    "Evernote's to-dos",
    "<div><input type=checkbox checked>a</div><div><input type=checkbox>b</div>",
    "- [x] a\n- [ ] b",
  );
  converts(
    "Evernote's checklists",
    '<ul><li style="--en-checked:true"><div>a</div></li></ul>',
    "- [x] a",
  );
  converts(
    "Notion's breaks and images",
    notion('<p>a\nb</p>\n<p>!<a href="/c.png">c</a></p>'),
    "a  \nb\n\n![c](/c.png)",
  );
  converts("Notion's tasks", notion("<ul>\n<li>[x]  a</li>\n</ul>"), "- [x] a");
  converts(
    "Notion's callouts",
    notion("<p>&lt;aside&gt;\n💡 a</p>\n<p>&lt;/aside&gt;</p>"),
    "> [!note]\n> 💡 a",
  );
  converts(
    "Notion's equations",
    notion("<p>$a_1$ for $5 or $6</p>\n<p>$$\nb\n$$</p>"),
    "$a_1$ for $5 or $6\n\n$$\nb\n$$",
  );
  converts(
    "Quill's lists",
    '<ol><li data-list="bullet">a</li><li data-list="checked" class="ql-indent-1">b</li></ol>',
    "- a\n    - [x] b",
  );
  converts(
    "a first line without a box",
    "<div>a<div>b</div><div><b><br></b></div><div>c</div></div>",
    "a  \nb\n\nc",
  );
  converts(
    "Outlook's lines",
    '<div class="elementToProof">a</div><div class="elementToProof">b</div><div><br></div>',
    "a  \nb",
  );
  converts(
    "a column between empty cells",
    "<table cellpadding=0><tr><td>&nbsp;<td><p>a<p>b<td></table>",
    "a\n\nb",
  );
  converts(
    "the language of Evernote's code",
    '<div style="--en-codeblock:true;--en-syntaxLanguage:go">a</div>',
    "```go\na\n```",
  );
  converts(
    "a break in Notion's bold",
    "<p><strong>a\nb</strong></p><!-- notionvc: 1 -->",
    "**a  \nb**",
  );
});

describe("work apps", () => {
  converts(
    "Confluence's code",
    '<span data-code-lang="sql"><code><span><span class="linenumber">1</span>a</span></code></span>',
    "```sql\na\n```",
  );
  converts(
    "Confluence's panels",
    '<div data-panel-type="warning"><div><p>a</p></div></div>',
    "> [!warning]\n> a",
  );
  converts(
    "Confluence's expands",
    '<div data-node-type="expand" data-title="T"><button>T</button><p>a</p></div>',
    "> [!note]- T\n> a",
  );
  converts(
    "Confluence's emoji",
    '<span data-emoji-text="💡"><img src="/e" alt="light bulb"></span> a',
    "💡 a",
  );
  converts(
    "Jira's code",
    '<pre data-language="json"><div></div><div><code>a</code></div></pre>',
    "```json\na\n```",
  );
  converts(
    "Jira's tasks",
    '<div data-node-type="actionList"><div data-task-local-id="1" data-task-state="DONE">a</div></div>',
    "- [x] a",
  );
  converts("Slack's paragraphs", 'a<span data-stringify-type="paragraph-break"></span>b', "a\n\nb");
  converts(
    "Slack's emoji",
    '<img data-stringify-emoji=":tada:" alt=":tada:" src="/1f389@2x.png"><img data-stringify-emoji=":own:" alt=":own:" src="/own/9.png">',
    "🎉:own:",
  );
  converts(
    "Slack's lists",
    '<ul data-indent="0"><li>a</li></ul><ul data-indent="1"><li>b</li></ul>',
    "- a\n    - b",
  );
  converts(
    "an older Confluence's code",
    '<div class="syntaxhighlighter sh-confluence java"><div class=toolbar>?</div><table><tr><td class=code><div class=line><code>a</code></div><div class=line><code>b</code></div></table></div>',
    "```java\na\nb\n```",
  );
  converts(
    "a class that only starts like a language",
    '<pre class="c-mrkdwn__pre">a\n  b</pre>',
    lines,
  );
});

describe("chat apps", () => {
  converts(
    "ChatGPT's code",
    "<pre><div><div>vbnet</div><div><button>Copy</button></div><div><code>a</code></div></div></pre>",
    "```vbnet\na\n```",
  );
  converts(
    "ChatGPT's editor",
    '<pre><div>Python<button>Run</button></div><div class="cm-content">a<br>b</div></pre>',
    "```python\na\nb\n```",
  );
  converts(
    "ChatGPT's citations",
    'a <span data-testid="webpage-citation-pill"><a href="/w"><span><span>Wiki</span><span>+2</span></span><span>Other</span></a></span>',
    "a ([Wiki](/w))",
  );
  converts(
    "Claude's code",
    '<div><div><button>Copy</button></div><div>bash</div><div><pre><code class="language-bash">a</code></pre></div></div>',
    "```bash\na\n```",
  );
  converts(
    "Gemini's code",
    '<code-block><div class="code-block-decoration"><span>Bash</span></div><pre><code>a</code></pre></code-block>',
    "```bash\na\n```",
  );
  converts(
    "Gemini's math and sources",
    '<p><span data-math="a^2">a2</span><source-footnote>1</source-footnote></p>',
    "$a^2$",
  );
  converts("a question through Firefox", '<div class="whitespace-pre-wrap">a\nb</div>', "a  \nb");
  converts("raw Markdown", "<span># a\n\n**b** [c](/d)</span>", "# a\n\n**b** [c](/d)");
});

describe("editors and sites", () => {
  const editor = (html: string): string =>
    `<div style="font-family:Menlo,monospace;white-space:pre">${html}</div>`;
  converts(
    "VS Code",
    editor("<div><span>a</span></div><br><div><span>  b</span></div>"),
    "```\na\n\n  b\n```",
  );
  converts("a phrase from VS Code", editor("<div><span>a.b</span></div>"), "`a.b`");
  converts(
    "Markdown from VS Code",
    editor('<div><span style="font-weight:bold"># a</span></div><br><div>*b*</div>'),
    "# a\n\n*b*",
  );
  converts(
    "a comment from VS Code",
    editor("<div><span># a</span></div><div>b</div>"),
    "```\n# a\nb\n```",
  );
  converts("JetBrains", `<pre style="font-family:'JetBrains Mono'">a<br>&#32;&#32;b</pre>`, lines);
  converts(
    "GitHub's table of lines",
    '<table><tr><td class="blob-code">a<tr><td class="blob-num"><td class="blob-code">  b</table>',
    lines,
  );
  converts(
    "GitHub's lines",
    '<div class="react-line-numbers"><div>1</div><div>2</div></div><div class="react-code-lines"><div>a</div><div>  b</div></div>',
    lines,
  );
  converts(
    "GitHub's headings and images",
    '<div><h2>a</h2><a class="anchor" href="#a"><svg></svg></a></div><a target="_blank" href="/b.png"><img src="/b.png"></a>',
    "## a\n\n![](/b.png)",
  );
  converts(
    "Wikipedia's edit links",
    '<h2>a<span class="mw-editsection">[edit]</span></h2>',
    "## a",
  );
  converts(
    "Wikipedia's notes",
    '<p>a<sup class="reference"><a href="#cite_note-1">[1]</a></sup></p><ol><li id="cite_note-1"><span class="mw-cite-backlink">^</span> <cite>b</cite></ol>',
    "a[^1]\n\n[^1]: b",
  );
  converts(
    "Wikipedia's citations alone",
    '<p>a<sup><a href="https://a.example/wiki/A#cite_note-1">[1]</a></sup></p>',
    "a<sup>[1]</sup>",
  );
  converts(
    "a Markdown renderer's HTML is tidied like any other",
    '<p>a&nbsp;b <a href="/c" title="c">c</a></p>\n<h2></h2>\n',
    "a b [c](/c)",
  );
  converts(
    "an editor in a font we do not know",
    '<div style="background-color:#111;font-family:Iosevka;white-space: pre;"><div>a</div><div>  b</div></div>',
    lines,
  );
  converts(
    "GitHub's diff",
    '<table><tr><td class=blob-num><td class=blob-code><span data-code-marker="-">a</span><tr><td class=blob-num><td class=blob-code><span data-code-marker="+">b</span></table>',
    "```diff\n-a\n+b\n```",
  );
  converts(
    "Wikipedia's remarks",
    'a<sup class="Inline-Template">[<i><a href="/wiki/b">who?</a></i>]</sup>',
    "a<sup>[who?]</sup>",
  );
});
