// What the browser's language says about numbers and units.

// The browser's number formats are slow to load, and these languages are known to write a point.
const WRITES_A_POINT = /^en(-(US|GB|AU|CA|IE|IN|NZ))?$/;

function readLocale() {
  try {
    return new Intl.Locale(navigator.language);
  } catch {
    // Some browsers pass on the system's setting even when it is no language tag, such as "C".
    return new Intl.Locale("en");
  }
}

const locale = readLocale();

export const language = locale.toString();
export const decimal = !WRITES_A_POINT.test(language) && (1.5).toLocaleString(language).includes(",") ? "," : ".";
export const localUnits = locale.region === "US" ? "us" : "si";
