/* Elements. Text reaches the page only as text nodes, never as markup. */

const find = (selector, within = document) => within.querySelector(selector);
const findAll = (selector, within = document) => [...within.querySelectorAll(selector)];
const fromTemplate = (id) => find(`template#${id}`).content.firstElementChild.cloneNode(true);
const labelOf = (field) => [...field.closest("label").childNodes].find((node) => node instanceof Text).data;

function element(tag, text) {
  const made = document.createElement(tag);
  made.textContent = text;
  return made;
}

const sum = (items, measure) => items.reduce((total, item) => total + measure(item), 0);

/* Returns a function that asks for `paint` soon. It paints for at most a fifth of the time, so that
 * a stream of large pictures cannot keep the page from its user. */
function paced(paint) {
  let isWanted = false;
  let isResting = false;
  const ask = () => {
    isWanted = isResting;
    if (isResting) return;
    isResting = true;
    const began = performance.now();
    paint();
    document.body.getBoundingClientRect(); /* so that the browser's layout is counted too */
    setTimeout(
      () => {
        isResting = false;
        if (isWanted) ask();
      },
      4 * (performance.now() - began),
    );
  };
  return ask;
}

/* Browsers drop downloads that come faster than ten a second. */
function download(name, bytes) {
  const link = element("a", "");
  link.href = URL.createObjectURL(new Blob([bytes], { type: "application/octet-stream" }));
  link.download = name;
  link.click();
  setTimeout(URL.revokeObjectURL, 60_000, link.href);
  return new Promise((resolve) => setTimeout(resolve, 150));
}
