// Paths are relative to this file. The service downloads each version into `.obsidian-cache`.

/**
 * @param {string} browserVersion The app's. `earliest` is the manifest's `minAppVersion`.
 * @param {string} installerVersion Electron's, among those that can run that app.
 * @returns {WebdriverIO.Capabilities}
 */
function obsidian(browserVersion, installerVersion, emulateMobile = false) {
  const phone = { mobileEmulation: { deviceMetrics: { width: 390, height: 844 } } };
  return {
    browserName: "obsidian",
    browserVersion,
    "wdio:obsidianOptions": {
      installerVersion,
      emulateMobile,
      plugins: ["../../.."],
      vault: "vault",
    },
    ...(emulateMobile && { "goog:chromeOptions": phone }),
  };
}

/** @type {WebdriverIO.Config} */
export const config = {
  runner: "local",
  framework: "mocha",
  specs: ["./in-obsidian.mjs"],
  capabilities: [
    obsidian("earliest", "earliest"),
    // The last 1.11, from just before the order of a paste's handlers changed.
    obsidian("1.11.7", "latest"),
    obsidian("latest", "latest"),
    obsidian("latest", "latest", true),
  ],
  // Windows would take the focus and the clipboard from each other.
  maxInstances: 1,
  services: ["obsidian"],
  reporters: ["spec"],
  mochaOpts: { ui: "bdd", timeout: 120_000 },
  logLevel: "warn",
};
