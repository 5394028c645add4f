// Plays an item's audio, or silence where it has none, and the chosen lanes along with it.
class Transport {
  static LOOK_AHEAD = 0.3;

  constructor(audio) {
    this.audio = audio;
    this.voices = new Set();
    this.along = [];
    for (const event of ["playing", "seeked", "pause", "waiting"]) audio.addEventListener(event, () => this.silence());
    setInterval(() => this.schedule(), 40);
  }

  open(source, duration) {
    this.pause();
    this.hasAudio = source !== null;
    this.duration = duration;
    this.clock = { at: 0, since: null };
    if (source) this.audio.src = source;
    else this.audio.removeAttribute("src");
  }

  get playing() {
    return this.hasAudio ? !this.audio.paused : this.clock?.since != null;
  }

  get time() {
    if (this.hasAudio) return this.audio.currentTime;
    const { at, since } = this.clock;
    return Math.min(at + (since === null ? 0 : (performance.now() - since) / 1000), this.duration);
  }

  play() {
    this.context ??= new AudioContext();
    this.context.resume();
    if (this.time >= this.duration) this.seek(0);
    if (this.hasAudio) this.audio.play().catch(() => {});  // The element reports its own errors.
    else this.clock.since = performance.now();
  }

  pause() {
    if (this.hasAudio) this.audio.pause();
    else if (this.clock) this.clock = { at: this.time, since: null };
    this.silence();
  }

  seek(time) {
    time = Math.max(0, Math.min(time, this.duration));
    if (this.hasAudio) this.audio.currentTime = time;
    else this.clock = { at: time, since: this.playing ? performance.now() : null };
    this.silence();
  }

  // Each is a lane's marks, with its place from left (-1) to right (1).
  playAlong(lanes) {
    this.along = lanes;
    this.silence();
  }

  silence() {
    for (const voice of this.voices) voice.stop();
    this.voices.clear();
    this.scheduledUntil = null;
  }

  schedule() {
    if (!this.playing || this.audio.seeking) return;
    const now = this.time, until = now + Transport.LOOK_AHEAD, from = this.scheduledUntil;
    if (!this.hasAudio && now >= this.duration) return this.pause();
    for (const { marks, pan } of this.along) {
      for (const { start, end, pitches } of marks) {
        if (start >= until) break;
        // After a seek, a chord that has already begun joins in.
        if (from === null ? (end ?? start) < now : start < from) continue;
        const wait = Math.max(start - now, 0);
        if (end === null) this.sound(pitches[0] ?? 84, wait, 0.06, 0.5, pan, true);
        else for (const pitch of pitches) this.sound(pitch, wait, end - now - wait, 0.07, pan, false);
      }
    }
    this.scheduledUntil = until;
  }

  sound(pitch, wait, seconds, level, pan, isClick) {
    if (seconds < 0.02) return;
    const context = this.context, start = context.currentTime + wait, end = start + seconds;
    const frequency = 440 * 2 ** ((pitch - 69) / 12);
    const voice = new OscillatorNode(context, { frequency, type: isClick ? "sine" : "triangle" });
    const envelope = new GainNode(context, { gain: 0 });
    envelope.gain.setValueAtTime(0, start).linearRampToValueAtTime(level, start + (isClick ? 0.001 : 0.01));
    if (!isClick) envelope.gain.setValueAtTime(level, end - 0.01);
    envelope.gain.exponentialRampToValueAtTime(0.001, end);
    voice.connect(envelope).connect(new StereoPannerNode(context, { pan })).connect(context.destination);
    voice.onended = () => this.voices.delete(voice);
    voice.start(start);
    voice.stop(end);
    this.voices.add(voice);
  }
}
