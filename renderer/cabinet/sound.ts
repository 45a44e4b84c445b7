// A terminal's sounds. Each has one voice, so a flood of bells is one after another and never a backlog.
import type { ModelDescriptor } from '../../electron/protocol/model.ts';
import type { Noise, Sound, Tone } from '../../electron/protocol/sound.ts';
import { synthesize } from './noise.ts';

const LOUDEST_GAIN = 0.3;
/** The level of a noise of 0 dB beside a tone's, which leaves room for its peaks. */
const NOISE_GAIN = 0.4;
/** Long enough to take the thump off each end of a tone. */
const RAMP_SECONDS = 0.001;
/** The small loudspeakers were driven by square waves, and passed little of the upper harmonics. Our choice. */
const SPEAKER_CUTOFF_HERTZ = 4000;
/** A mechanism cuts its own noise short to make it again, but no sooner than this. */
const RESTRIKE_SECONDS = 0.045;
/** A running context keeps the sound card busy, so it is put to sleep after this much silence. */
const SLEEP_AFTER_MS = 5000;
/** A real motor ran all day. Ours falls silent when the machine has had nothing to do for `idleMs`. */
const MOTOR = { idleMs: 60_000, runUpSeconds: 0.6, runDownSeconds: 1.5, clatters: { on: 6, off: 4 } };

let context: AudioContext | undefined;
let sleepTimer: number | undefined;
let motorTimer: number | undefined;
const buffers = new WeakMap<Noise, AudioBuffer>();
const voices = new Map<Sound, { readonly source: AudioScheduledSourceNode; gain: AudioParam; start: number }>();

const levelAt = (volume: number): number => LOUDEST_GAIN * volume ** 2;

function wake(): AudioContext {
  context ??= new AudioContext();
  clearTimeout(sleepTimer);
  void context.resume();
  return context;
}

function voice(
  name: Sound,
  source: AudioScheduledSourceNode,
  output: AudioNode,
  level: number,
  start: number,
): AudioParam {
  const audio = wake();
  const envelope = new GainNode(audio, { gain: level });
  output.connect(envelope).connect(audio.destination);
  source.onended = () => {
    envelope.disconnect();
    if (voices.get(name)?.source === source) voices.delete(name);
    if (voices.size === 0) sleepTimer = setTimeout(() => void audio.suspend(), SLEEP_AFTER_MS);
  };
  voices.set(name, { source, gain: envelope.gain, start });
  source.start(start);
  return envelope.gain;
}

function playTone(name: Sound, { hertz, ms }: Tone, level: number): void {
  if (voices.has(name)) return;
  const audio = wake();
  const [start, end] = [audio.currentTime, audio.currentTime + ms / 1000];
  const oscillator = new OscillatorNode(audio, { type: 'square', frequency: hertz });
  voice(
    name,
    oscillator,
    oscillator.connect(new BiquadFilterNode(audio, { frequency: SPEAKER_CUTOFF_HERTZ })),
    0,
    start,
  )
    .setValueAtTime(0, start)
    .linearRampToValueAtTime(level, start + RAMP_SECONDS)
    .setValueAtTime(level, Math.max(start + RAMP_SECONDS, end - RAMP_SECONDS))
    .linearRampToValueAtTime(0, end);
  oscillator.stop(end);
}

function sourceOf(noise: Noise, loop: boolean): AudioBufferSourceNode {
  const audio = wake();
  let buffer = buffers.get(noise);
  if (!buffer) {
    const samples = synthesize(noise, audio.sampleRate);
    buffers.set(noise, (buffer = audio.createBuffer(1, samples.length, audio.sampleRate)));
    buffer.copyToChannel(samples, 0);
  }
  return new AudioBufferSourceNode(audio, { buffer, loop });
}

function playNoise(name: Sound, noise: Noise, level: number, times = 1): void {
  const [sounding, { currentTime }] = [voices.get(name), wake()];
  if (sounding && currentTime - sounding.start < RESTRIKE_SECONDS) return;
  sounding?.source.stop();
  const source = sourceOf(noise, times > 1);
  // No two cycles sound quite alike, but a bell keeps its pitch.
  if (name !== 'bell') source.detune.value = 80 * (Math.random() - 0.5);
  voice(name, source, source, NOISE_GAIN * level, currentTime);
  if (times > 1) source.stop(currentTime + (times * noise.ms) / 1000);
}

export function playSound(name: Sound, sound: Tone | Noise, volume: number): void {
  if (volume === 0) return;
  if ('parts' in sound) playNoise(name, sound, levelAt(volume));
  else playTone(name, sound, levelAt(volume));
}

function stopMotor(): void {
  const running = voices.get('motor');
  if (!running) return;
  const [{ source, gain }, { currentTime }] = [running, wake()];
  voices.delete('motor');
  gain.setTargetAtTime(0, currentTime, MOTOR.runDownSeconds / 4);
  if (source instanceof AudioBufferSourceNode)
    source.playbackRate.setTargetAtTime(0.3, currentTime, MOTOR.runDownSeconds / 2);
  source.stop(currentTime + MOTOR.runDownSeconds);
}

/** Call whenever the machine works or is `switched`, and when the model or the volume changes. */
export function runMotor({ motor, cycle }: ModelDescriptor['sounds'], on: boolean, volume: number, switched: boolean) {
  const level = levelAt(volume);
  clearTimeout(motorTimer);
  if (switched && level > 0 && cycle && 'parts' in cycle)
    playNoise('cycle', cycle, level, MOTOR.clatters[on ? 'on' : 'off']);
  if (!on || level === 0 || !motor || !('parts' in motor)) {
    stopMotor();
    return;
  }
  if (!voices.has('motor')) {
    const source = sourceOf(motor, true);
    voice('motor', source, source, 0, wake().currentTime);
  }
  voices.get('motor')?.gain.setTargetAtTime(NOISE_GAIN * level, wake().currentTime, MOTOR.runUpSeconds / 3);
  motorTimer = setTimeout(stopMotor, MOTOR.idleMs);
}
