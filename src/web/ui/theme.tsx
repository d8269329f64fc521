import { useEffect, useLayoutEffect, useState } from 'preact/hooks';

const THEMES = { 'light dark': 'System theme', light: 'Light', dark: 'Dark' };

export function ThemeSwitch() {
  const [theme, setTheme] = useState(localStorage.getItem('theme') ?? 'light dark');
  useLayoutEffect(() => {
    document.documentElement.style.colorScheme = theme;
    localStorage.setItem('theme', theme);
    dispatchEvent(new Event('themechange'));
  }, [theme]);
  return (
    <select aria-label="Theme" value={theme} onChange={(event) => setTheme(event.currentTarget.value)}>
      {Object.entries(THEMES).map(([value, name]) => (
        <option key={value} value={value}>
          {name}
        </option>
      ))}
    </select>
  );
}

/** Counts changes of theme, for a canvas, which styles do not repaint. */
export function useThemeVersion(): number {
  const [version, setVersion] = useState(0);
  useEffect(() => {
    const abort = new AbortController();
    const count = () => setVersion((last) => last + 1);
    addEventListener('themechange', count, abort);
    matchMedia('(prefers-color-scheme: dark)').addEventListener('change', count, abort);
    return () => abort.abort();
  }, []);
  return version;
}
