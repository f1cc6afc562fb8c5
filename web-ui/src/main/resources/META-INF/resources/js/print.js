// The only script of a printed page, which is whole without it.
const button = /** @type {HTMLElement} */ (document.querySelector('header button'));
button.hidden = false;
button.addEventListener('click', () => print());

// The style puts it at the head of each sheet.
document.documentElement.style.setProperty('--title', `"${CSS.escape(document.title)}"`);

// With no internet, a public map's tiles would print as broken pictures.
for (const tile of document.querySelectorAll('image[href^="https:"]')) {
  Object.assign(new Image(), { onerror: () => tile.remove(), src: tile.getAttribute('href') });
}
