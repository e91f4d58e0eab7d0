/** The element with that id. */
export function byId<E extends HTMLElement = HTMLElement>(id: string): E {
  return document.getElementById(id) as E;
}

/** A new element. Names and tags come from files, so content only ever goes in as text. */
export function element<Tag extends keyof HTMLElementTagNameMap>(tag: Tag, text = ''): HTMLElementTagNameMap[Tag] {
  return Object.assign(document.createElement(tag), { textContent: text });
}

export function isPressed(button: HTMLElement): boolean {
  return button.getAttribute('aria-pressed') === 'true';
}

export function setPressed(button: HTMLElement, pressed: boolean): void {
  button.setAttribute('aria-pressed', String(pressed));
}

/** Acts once for a double click, whose second half would undo or repeat the first. */
export function onSingleClick(button: HTMLElement, action: () => void): void {
  button.addEventListener('click', (event) => {
    event.preventDefault();
    if (event.detail < 2) action();
  });
}

/** Gives a letter an action, except in a list box, where letters choose. */
export function onKey(letter: string, action: () => void): void {
  addEventListener('keydown', (event) => {
    if (event.repeat || event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.key.toUpperCase() === letter && !(event.target instanceof HTMLSelectElement)) action();
  });
}

/** Draws on every frame for as long as `draw` returns true. */
export function animate(draw: () => boolean): void {
  if (draw()) requestAnimationFrame(() => animate(draw));
}

export function formatTime(seconds: number): string {
  // 2.3 * 100 is a hair less than 230.
  const hundredths = Math.floor(seconds * 100 + 1e-6);
  return `${Math.floor(hundredths / 6000)}:${((hundredths % 6000) / 100).toFixed(2).padStart(5, '0')}`;
}

export function formatSize(byteCount: number): string {
  return byteCount < 1e6 ? `${(byteCount / 1e3).toFixed(1)} kB` : `${(byteCount / 1e6).toFixed(1)} MB`;
}
