/** The oldest app that the manifest allows. What came later is left out of this host. */
export let apiVersion = "1.8.10";

/** Changes what a plugin is told and, from 1.13, how its settings are drawn. */
export function claimVersion(version: string): void {
  apiVersion = version;
}

export function requireApiVersion(version: string): boolean {
  return apiVersion.localeCompare(version, "en", { numeric: true }) >= 0;
}

const apple = /Mac|iPhone|iPad/.test(navigator.platform);

export const Platform = {
  isDesktop: true,
  isDesktopApp: true,
  isMobile: false,
  isMobileApp: false,
  isPhone: false,
  isTablet: false,
  isIosApp: false,
  isAndroidApp: false,
  isSafari: false,
  isMacOS: apple,
  isWin: navigator.platform.startsWith("Win"),
  isLinux: navigator.platform.startsWith("Linux"),
  resourcePathPrefix: "app://local/",
};

export function becomePhone(): void {
  Object.assign(Platform, {
    isDesktop: false,
    isDesktopApp: false,
    isMobile: true,
    isMobileApp: true,
    isPhone: true,
    isIosApp: apple,
    isAndroidApp: !apple,
  });
}
