// @vitest-environment jsdom
import { describe } from "vitest";
import { converts } from "./convert";

describe("what is not seen", () => {
  converts(
    "scripts, styles and comments",
    "<title>t</title><style>p{}</style><script>s()</script><!-- c -->a",
    "a",
  );
  converts(
    "hidden elements",
    '<p hidden>x</p><p style="display: none">y</p><dialog>z</dialog>a',
    "a",
  );
  converts(
    "text for screen readers",
    'a<i class="sr-only">x</i><i style="clip:rect(0px, 0px, 0px, 0px)">y</i>',
    "a",
  );
  converts("icons", 'a<svg><title>x</title></svg><i class="material-icons">home</i>', "a");
  converts(
    "a class that one rule hides",
    '<style>.a{display:none}.b .a{display:block}</style><p class="a">a</p>',
    "a",
  );
  converts(
    "an icon font's sign",
    '<p>a<i aria-hidden="true">&#xf101;</i><i class="material-symbols-rounded">check</i></p>',
    "a",
  );
  converts(
    "a hint on a picture",
    '<figure><div role="button"><span>Zoom</span><img src="/a.png"></div></figure>',
    "![](/a.png)",
  );
  converts(
    "a button that is a word of the sentence",
    "<p>a <button>b</button> c <button>Source</button>.</p>",
    "a b c.",
  );
});

describe("what must not arrive", () => {
  converts(
    "handlers",
    '<u onclick="s()" style="color:red">a</u><img src="/b" onerror="s()">',
    "<u>a</u>![](/b)",
  );
  converts(
    "a form",
    '<form><label>Name <input value="x"></label><select><option>y</select><textarea>z</textarea><button>Go</button></form>a',
    "a",
  );
  converts(
    "a page inside a form",
    '<form><input name="children"><input name="localName"><h1>a</h1></form>',
    "# a",
  );
  converts(
    "script links",
    '<a href="javascript:s()">a</a> <a href=" JAVA&#9;script:s()">b</a>',
    "a b",
  );
  converts("script links in a renderer's HTML", '<p><a href="javascript:s()">a</a></p>\n', "a");
  converts("data links", '<a href="data:text/html,x">a</a>', "a");
  converts("script images", '<img src="javascript:s()" alt="a">', "a");
  converts("a script base", '<base href="javascript:s()//"><a href="a">a</a>', "[a](a)");
  converts("a frame", '<iframe src="javascript:s()">x</iframe>a', "a");
  converts(
    "a fence that Dataview would run",
    '<pre><code class="language-dataviewjs x">a</code></pre>',
    "```js\na\n```",
  );
  converts(
    "Templater in an address or a title",
    '<a href="/<%a%>" title="<%b%>">c</a>',
    '[c](/%3C%a%%3E "<\\%b%>")',
  );
  converts("a tag in a formula", '<span data-math="a$<img src=x>"></span>', "$a\\$< img src=x>$");
});
