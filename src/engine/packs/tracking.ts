import type { RuleLogic } from "./context";

const everywhere =
  /^(?:utm_\w+|fbclid|gclid|gclsrc|gad_source|dclid|gbraid|wbraid|msclkid|twclid|ttclid|yclid|igshid|srsltid|mc_cid|mc_eid|mkt_tok|_hsenc|_hsmi|_ga|_gl|vero_id|oly_anon_id|oly_enc_id)$/i;

/** Parameters that track on these sites. Other sites use the same names for things that matter. */
const bySite = Object.entries({
  "youtube.com": ["si", "feature"],
  "youtu.be": ["si", "feature"],
  "spotify.com": ["si"],
  "instagram.com": ["igsh"],
  "twitter.com": ["s", "t", "ref_src"],
  "x.com": ["s", "t", "ref_src"],
  "linkedin.com": ["trk", "trackingId", "rcm"],
});

const stripTracking: RuleLogic = () => ({
  replace({ groups: [, address = "", query = "", rest = ""] }) {
    // A signed link breaks if any of it changes. So may one whose end is unclear.
    if (!query || /(?:^|[&;-])(?:signature|sig|hmac)=/i.test(query) || /[&=]/.test(rest))
      return null;
    const host = `.${address.split("/")[2]?.toLowerCase()}`;
    const onSite = bySite.find(([site]) => host.endsWith(`.${site}`))?.[1] ?? [];
    const separator = /\\?&(?:amp;)?/.exec(query)?.[0] ?? "&";
    const kept = query.split(separator).filter((parameter) => {
      const name = parameter.replace(/=.*|\\/g, "");
      return !(everywhere.test(name) || onSite.includes(name)) || parameter.includes("&");
    });
    return kept.length > 0 ? `${address}?${kept.join(separator)}` : address;
  },
});

export const trackingLogic = { "strip-tracking": stripTracking };
