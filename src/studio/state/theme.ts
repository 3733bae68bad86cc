import { keep, take } from "./shelf.js";
import { state, update } from "./store.js";

function setDark(isDark: boolean): void {
  document.documentElement.dataset.theme = isDark ? "dark" : "light";
  update({ isDark });
}

export function toggleTheme(): void {
  setDark(!state.isDark);
  keep("theme", state.isDark ? "dark" : "light").catch(() => {});
}

/** The system's, until the user chooses one. */
export async function followTheme(): Promise<void> {
  const system = matchMedia("(prefers-color-scheme: dark)");
  const follow = async (): Promise<void> => {
    const chosen = await take("theme");
    setDark(chosen === "dark" || (chosen !== "light" && system.matches));
  };
  system.addEventListener("change", follow);
  await follow();
}
