// Draws the lanes, the waveform and the time axis for the stretch that is in view.
class TimelineView {
  static AXIS = 18;
  static WAVE = 56;
  static ERRORS = 7;
  static GAP = 6;

  constructor(canvas) {
    this.canvas = canvas;
  }

  open(item) {
    this.item = item;
    this.from = 0;
    this.seconds = item.duration;
    const marks = item.lanes.flatMap(lane => lane.marks);
    const labels = [...new Set(marks.map(mark => mark.label))];
    this.hues = new Map(labels.map((label, index) => [label, (205 + index * 137.5) % 360]));
    this.firstRow = marks.reduce((least, mark) => Math.min(least, mark.row), marks[0]?.row ?? 0);
    this.rows = marks.reduce((most, mark) => Math.max(most, mark.row - this.firstRow + 1), 1);
    this.body = Math.min(Math.max(18 * this.rows, 32), 150);
    this.laneHeight = this.body + TimelineView.ERRORS + TimelineView.GAP;
  }

  x(time) {
    return (time - this.from) / this.seconds * this.canvas.clientWidth;
  }

  timeAt(x) {
    return this.from + x / this.canvas.clientWidth * this.seconds;
  }

  show(from, seconds) {
    this.seconds = Math.min(Math.max(seconds, 0.5), this.item.duration);
    this.from = Math.max(0, Math.min(from, this.item.duration - this.seconds));
    this.draw();
  }

  draw() {
    const { canvas, item } = this, { AXIS, WAVE } = TimelineView, scale = devicePixelRatio;
    const lanes = AXIS + item.lanes.length * this.laneHeight, height = lanes + (item.peaks.length ? WAVE : 0);
    canvas.style.height = `${height}px`;
    canvas.width = canvas.clientWidth * scale;
    canvas.height = height * scale;
    const pen = canvas.getContext("2d"), style = getComputedStyle(canvas);
    this.colour = name => style.getPropertyValue(`--${name}`);
    pen.scale(scale, scale);
    pen.font = "12px system-ui, sans-serif";
    pen.textBaseline = "middle";
    this.drawAxis(pen, height);
    item.lanes.forEach((lane, index) => this.drawLane(pen, lane, AXIS + index * this.laneHeight));
    this.drawWave(pen, lanes);
  }

  drawAxis(pen, height) {
    const least = 70 * this.seconds / this.canvas.clientWidth;
    const step = [0.1, 0.2, 0.5, 1, 2, 5, 10, 15, 30, 60, 120, 300, 600].find(s => s >= least) ?? 1800;
    for (let tick = Math.ceil(this.from / step); tick * step <= this.from + this.seconds; tick++) {
      pen.fillStyle = this.colour("line");
      pen.fillRect(this.x(tick * step), 0, 1, height);
      pen.fillStyle = this.colour("muted");
      pen.fillText(clockText(tick * step, step < 1 ? 1 : 0), this.x(tick * step) + 3, 8);
    }
  }

  drawLane(pen, lane, top) {
    const width = this.canvas.clientWidth, height = this.body / this.rows, free = new Map();
    for (const { start, end, label, row } of lane.marks) {
      const left = this.x(start), right = this.x(end ?? start), y = top + (row - this.firstRow) * height;
      if (right < 0 || left > width) continue;
      const hue = this.hues.get(label), tall = Math.max(height - 1, 3), isThin = height < 12;
      pen.fillStyle = end === null ? this.colour("ink") : `hsl(${hue} 70% 52% / ${isThin ? 0.9 : 0.35})`;
      pen.fillRect(left, y, end === null ? 1.5 : Math.max(right - left - 1, 1), tall);
      if (isThin) continue;
      pen.fillStyle = this.colour("ink");
      const at = Math.max(left, 0) + 4, needed = pen.measureText(label).width;
      if (end !== null && right - at > Math.min(needed, 200)) pen.fillText(label, at, y + height / 2, right - at);
      else if (end === null && label && at > (free.get(row) ?? 0)) {
        // A word names its row once. A short label stands at each moment that has room.
        const isWord = label.length > 2;
        if (isWord) pen.clearRect(0, y, needed + 8, tall);
        pen.fillText(label, isWord ? 4 : at, y + height / 2);
        free.set(row, isWord ? Infinity : at + needed + 3);
      }
    }
    pen.fillStyle = this.colour("bad");
    for (const [start, end] of lane.disagreements) {
      pen.fillRect(this.x(start), top + this.body, Math.max(this.x(end) - this.x(start), 2), TimelineView.ERRORS - 1);
    }
    if (lane.error) pen.fillText(lane.error, 4, top + this.body / 2);
    pen.fillStyle = this.colour("wave");
    pen.fillRect(0, top + this.laneHeight - TimelineView.GAP / 2, width, 0.5);
  }

  drawWave(pen, top) {
    const { peaks, peakRate } = this.item, half = TimelineView.WAVE / 2;
    pen.fillStyle = this.colour("wave");
    for (let x = 0; x < this.canvas.clientWidth; x++) {
      const first = Math.floor(this.timeAt(x) * peakRate), last = Math.max(this.timeAt(x + 1) * peakRate, first + 1);
      const reach = half * peaks.subarray(first, last).reduce((a, b) => Math.max(a, b), 0) / 255;
      pen.fillRect(x, top + half - reach, 1, 2 * reach);
    }
  }
}

function clockText(seconds, digits) {
  const rounded = Number(seconds.toFixed(digits));
  return `${Math.floor(rounded / 60)}:${(rounded % 60).toFixed(digits).padStart(digits ? digits + 3 : 2, "0")}`;
}
