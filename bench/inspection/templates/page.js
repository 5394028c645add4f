// One player, which moves to whichever item is open. Users' text is only ever set as text.
const LEAD_IN = 1;  // Seconds heard before a disagreement.
const byId = id => document.getElementById(id);
const player = byId("player"), audio = byId("audio"), scrollbar = byId("scrollbar");
const items = [...document.querySelectorAll(".item")];
const names = ["reference", ...[...document.querySelectorAll("#runs .label")].map(cell => cell.textContent)];
const transport = new Transport(audio), view = new TimelineView(player.querySelector("canvas"));
const sounding = names.map(() => false);
let current = null, item = null, visited = null;

function make(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

function file(name) {
  return `${document.body.dataset.files}/${name}`;
}

function openItem(element) {
  if (element === current) return;
  closeItem();
  current = element;
  element.open = true;
  if ("unavailable" in element.dataset) return;
  const script = make("script", { src: file(`${element.dataset.number}.js`) });
  script.onload = () => script.remove();
  script.onerror = () => element.append(
    make("p", { className: "failure" }, "Its files are missing. Keep the page beside its _files folder."));
  document.head.append(script);
}

function closeItem() {
  transport.pause();
  if (current) current.open = false;
  current = item = visited = null;
  player.hidden = true;
}

// Each item's script calls this.
function benchItem(number, content) {
  if (current?.dataset.number !== number) return;
  item = content;
  item.peaks = Uint8Array.from(atob(item.peaks), character => character.charCodeAt(0));
  for (const lane of item.lanes) {
    lane.marks = lane.marks.map(([start, end, label, row, pitches]) => ({ start, end, label, row, pitches }));
  }
  item.errors = [...new Set(item.lanes.flatMap(lane => lane.disagreements.map(span => span[0])))].sort((a, b) => a - b);
  current.append(player);
  player.hidden = false;
  byId("status").textContent = "";
  byId("next").disabled = byId("previous").disabled = !item.errors.length;
  transport.open(item.audio.length ? file(item.audio[0]) : null, item.duration);
  view.open(item);
  byId("names").replaceChildren(...names.map(laneName));
  byId("names").style.paddingTop = `${TimelineView.AXIS}px`;
  byId("others").replaceChildren(...item.audio.slice(1).map((name, index) =>
    make("label", {}, `recording ${index + 2}`, make("audio", { controls: true, preload: "none", src: file(name) }))));
  playAlong();
  show(0, item.duration);
}

function laneName(name, index) {
  const isSilent = !item.lanes[index].marks.some(mark => mark.end === null || mark.pitches.length);
  const box = make("input", { type: "checkbox", checked: sounding[index] && !isSilent, disabled: isSilent });
  box.onchange = () => {
    sounding[index] = box.checked;
    playAlong();
  };
  const label = make("label", { title: `Play ${name} along` }, box, name, make("output"));
  label.style.height = `${view.laneHeight}px`;
  return label;
}

// With both sides on, the reference is on the left.
function playAlong() {
  const chosen = names.map((_, index) => index).filter(index => sounding[index]);
  const spread = sounding[0] && chosen.length > 1 ? 0.9 : 0;
  transport.playAlong(chosen.map(index => ({ marks: item.lanes[index].marks, pan: index ? spread : -spread })));
}

function show(from, seconds) {
  view.show(from, seconds);
  scrollbar.firstElementChild.style.width = `${100 * item.duration / view.seconds}%`;
  scrollbar.scrollLeft = view.from / item.duration * scrollbar.scrollWidth;
  scrollbar.expected = scrollbar.scrollLeft;
}

function zoom(factor, around = transport.time) {
  const place = Math.min(Math.max((around - view.from) / view.seconds, 0), 1);
  const seconds = Math.max(view.seconds / factor, 0.5);
  show(around - place * seconds, seconds);
}

function follow(time) {
  if (time < view.from || time > view.from + view.seconds) show(time - view.seconds / 10, view.seconds);
}

// Paused, the cursor lands on the disagreement. Playing, it lands just before, so that it is heard to begin.
function jump(direction) {
  const time = transport.time;
  const isLeadingIn = visited !== null && time >= visited - LEAD_IN - 0.01 && time <= visited + 0.01;
  const here = isLeadingIn ? visited : time, isFresh = visited === null && time === 0;
  const next = item.errors.find(start => start > here + 0.002 || isFresh) ?? item.errors[0];
  const target = direction > 0 ? next : item.errors.findLast(start => start < here - 0.002) ?? item.errors.at(-1);
  if (target === undefined) return;
  visited = target;
  transport.seek(target - (transport.playing ? LEAD_IN : 0));
  follow(target);
}

function step(direction) {
  const next = items[items.indexOf(current) + direction];
  if (!next) return;
  openItem(next);
  next.scrollIntoView();
}

function togglePlay() {
  if (transport.playing) transport.pause();
  else transport.play();
}

function setText(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

function refresh() {
  requestAnimationFrame(refresh);
  if (!item) return;
  const time = transport.time;
  if (transport.playing) follow(time);
  byId("cursor").style.left = `${view.x(time)}px`;
  setText(byId("time"), `${clockText(time, 2)} / ${clockText(item.duration, 0)}`);
  setText(byId("play"), transport.playing ? "Pause" : "Play");
  byId("names").querySelectorAll("output").forEach((output, index) => {
    const { marks, error } = item.lanes[index];
    const here = marks.filter(mark => mark.start <= time && time < mark.end);
    setText(output, error ?? [...new Set(here.map(mark => mark.label))].join(", "));
  });
}

const ITEM_KEYS = {
  " ": togglePlay,
  n: () => jump(1),
  p: () => jump(-1),
  "+": () => zoom(2),
  "=": () => zoom(2),
  "-": () => zoom(0.5),
  0: () => show(0, item.duration),
  ArrowLeft: () => transport.seek(transport.time - 2),
  ArrowRight: () => transport.seek(transport.time + 2),
};

document.addEventListener("keydown", event => {
  const isSlider = event.target.type === "range" && event.key.startsWith("Arrow");
  if (event.ctrlKey || event.metaKey || event.altKey || isSlider) return;
  const box = item && byId("names").querySelectorAll("input")["r123456789".indexOf(event.key)];
  if (event.key === "j" || event.key === "k") step(event.key === "j" ? 1 : -1);
  else if (item && event.key in ITEM_KEYS) ITEM_KEYS[event.key]();
  else if (box) box.click();
  else return;
  event.preventDefault();
});
// Else the space bar would also press whatever was clicked last.
document.addEventListener("keyup", event => item && event.key === " " && event.preventDefault());

for (const element of items) {
  element.addEventListener("toggle", () => {
    if (element.open) openItem(element);
    else if (element === current) closeItem();
  });
}
byId("play").onclick = togglePlay;
byId("next").onclick = () => jump(1);
byId("previous").onclick = () => jump(-1);
byId("zoom-in").onclick = () => zoom(2);
byId("zoom-out").onclick = () => zoom(0.5);
byId("volume").oninput = event => { audio.volume = event.target.value; };
audio.onerror = () => setText(byId("status"), "The audio cannot be played.");
view.canvas.onclick = event => {
  visited = null;
  transport.seek(view.timeAt(event.offsetX));
};
view.canvas.addEventListener("wheel", event => {
  const sideways = event.deltaX || (event.shiftKey ? event.deltaY : 0);
  if (event.ctrlKey || event.metaKey) zoom(1.005 ** -event.deltaY, view.timeAt(event.offsetX));
  else if (Math.abs(sideways) >= Math.abs(event.deltaY) && sideways) show(view.timeAt(sideways), view.seconds);
  else return;
  event.preventDefault();
}, { passive: false });
scrollbar.onscroll = () => {
  if (!item || scrollbar.scrollLeft === scrollbar.expected) return;
  scrollbar.expected = null;
  view.show(scrollbar.scrollLeft / scrollbar.scrollWidth * item.duration, view.seconds);
};
addEventListener("resize", () => item && show(view.from, view.seconds));
openItem(items[0]);
refresh();
