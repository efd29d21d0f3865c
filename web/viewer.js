/* The picture, with pan and zoom. It is an element that scrolls, so the wheel, a finger and the
 * arrow keys move it as they move any other; dragging and zooming are added here. */

const MOST_ZOOM = 32;
const ZOOM_STEP = 1.5;
const LEAST_LEGIBLE = 0.45; /* a tall picture scrolls, rather than shrink past this scale */
const SCROLLBAR = 16;

const viewer = find("#viewer");
let zoom = 1;

/* Pictures come only from the program's writers, which escape what is from users' files. */
const parsePicture = (bytes) =>
  new DOMParser().parseFromString(asText(bytes), "image/svg+xml").documentElement;

function sizePicture() {
  const picture = viewer.firstElementChild;
  if (!picture) return;
  const { width, height } = picture.viewBox.baseVal;
  const whole = Math.min((viewer.offsetWidth - 3) / width, (viewer.offsetHeight - 3) / height, 1.3);
  const legible = Math.min((viewer.offsetWidth - 3 - SCROLLBAR) / width, LEAST_LEGIBLE);
  const scale = zoom * Math.max(whole, legible);
  picture.style.width = `${width * scale}px`;
  picture.style.height = `${height * scale}px`;
  viewer.classList.toggle("close", scale > 1.5);
}

/* With `keepView`, as for a better layout of the same job, the zoom and the place stay. */
function showPicture(picture, keepView) {
  if (picture === viewer.firstElementChild) return;
  const place = keepView ? [viewer.scrollLeft, viewer.scrollTop] : [0, 0];
  if (!keepView) zoom = 1;
  viewer.replaceChildren(...(picture ? [picture] : []));
  sizePicture();
  viewer.scrollTo(...place);
}

function middleOfViewer() {
  const box = viewer.getBoundingClientRect();
  return { clientX: box.x + box.width / 2, clientY: box.y + box.height / 2 };
}

/* What is under the given point stays there. */
function zoomBy(factor, { clientX, clientY } = middleOfViewer()) {
  const picture = viewer.firstElementChild;
  if (!picture) return;
  const before = picture.getBoundingClientRect();
  zoom = Math.min(Math.max(zoom * factor, 1), MOST_ZOOM);
  sizePicture();
  const after = picture.getBoundingClientRect();
  viewer.scrollBy(
    after.x + (clientX - before.x) * (after.width / before.width) - clientX,
    after.y + (clientY - before.y) * (after.height / before.height) - clientY,
  );
}

find("#zoom-in").addEventListener("click", () => zoomBy(ZOOM_STEP));
find("#zoom-out").addEventListener("click", () => zoomBy(1 / ZOOM_STEP));
find("#zoom-fit").addEventListener("click", () => zoomBy(0));

viewer.addEventListener("keydown", (event) => {
  const factor = { "+": ZOOM_STEP, "=": ZOOM_STEP, "-": 1 / ZOOM_STEP, 0: 0 }[event.key];
  if (factor !== undefined && !event.ctrlKey && !event.metaKey) zoomBy(factor);
});

/* A pinch on a touchpad also comes as the wheel with Ctrl, in much smaller steps. */
viewer.addEventListener(
  "wheel",
  (event) => {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    zoomBy(ZOOM_STEP ** Math.min(Math.max(-event.deltaY / 40, -1), 1), event);
  },
  { passive: false },
);

viewer.addEventListener("dblclick", (event) => zoomBy(ZOOM_STEP ** 2, event));

/* A press on the viewer itself may be on its scrollbar. */
viewer.addEventListener("pointerdown", (event) => {
  if (event.pointerType === "mouse" && event.button === 0 && event.target !== viewer)
    viewer.setPointerCapture(event.pointerId);
});

viewer.addEventListener("pointermove", (event) => {
  if (event.pointerType === "mouse" && viewer.hasPointerCapture(event.pointerId))
    viewer.scrollBy(-event.movementX, -event.movementY);
});

new ResizeObserver(sizePicture).observe(viewer);
