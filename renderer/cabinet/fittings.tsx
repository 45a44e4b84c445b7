// The moving parts of a cabinet that are not on its deck: a knob, and a tape reader and punch. It uses no style sheet.
import type { Knob, Rectangle, TapeUnit } from '../../electron/protocol/cabinet.ts';
import type { Request } from '../../electron/protocol/messages.ts';
import { PUNCH_BUTTONS, READER_LEVER, type PunchButton } from '../../electron/protocol/tape.ts';
import { send } from '../backend/port.ts';
import { currentModel, status } from '../backend/session.ts';
import { TAPE_WIDTH, TapeStrip } from '../controls/tape-strip.tsx';
import { styleOf } from './deck-buttons.tsx';

type Position = Knob['positions'][number];

const BUTTON_RADIUS = 17;
const BUTTONS = Object.keys(PUNCH_BUTTONS) as PunchButton[];

function isAt({ sets }: Position): boolean {
  if (!sets) return !status.power;
  return status.power && Object.entries(sets).every(([name, value]) => status.switches[name]?.value === value);
}

function turnTo({ sets }: Position): void {
  for (const [name, value] of Object.entries(sets ?? {})) send({ type: 'set', name, value });
  send({ type: 'power', on: sets !== undefined });
}

function KnobArt({ knob: { x, y, radius, positions }, live }: { knob: Knob; live: boolean }) {
  const { degrees = 0 } = (live ? positions.find(isAt) : positions[0]) ?? {};
  return (
    <g transform={`translate(${x} ${y}) scale(${radius})`}>
      <circle cy="0.16" r="1.08" opacity="0.4" />
      <g transform={`rotate(${degrees})`} fill="#e4e1d8">
        <path d="M0 -1.36 0.26 -0.9H-0.26Z" stroke="#55524b" stroke-width="0.04" />
        <circle r="0.93" stroke="#e4e1d8" stroke-width="0.16" stroke-dasharray="0.09 0.056" />
      </g>
      <circle r="0.76" fill="#9d9b96" stroke="#55524b" stroke-width="0.04" />
      <path d="M0 0 0.2 -0.72 0.46 -0.6ZM0 0 -0.2 0.72 -0.46 0.6Z" fill="#fff" opacity="0.6" />
    </g>
  );
}

const leverAt = ({ y, height }: Rectangle, place: number): number => y + (height * (place + 0.5)) / READER_LEVER.length;

function TapeUnitArt({ unit: { tapeWidth, punch, reader, lever, buttons }, live }: { unit: TapeUnit; live: boolean }) {
  const tape = live ? status.tape : null;
  const scale = tapeWidth / TAPE_WIDTH;
  const at = (x: number, y: number): string => `translate(${x - tapeWidth / 2} ${y}) scale(${scale})`;
  const leverY = leverAt(lever, READER_LEVER.indexOf(tape?.reader.lever ?? 'stop'));
  return (
    <g>
      <g transform={at(punch.x, punch.from)}>
        <TapeStrip
          tape={tape?.punch.tape ?? { length: 0, position: 0, from: 0, rows: [] }}
          above={0}
          below={(punch.to - punch.from) / scale}
          endless
        />
      </g>
      {tape?.reader.tape && (
        <g transform={at(reader.x, reader.head)}>
          <TapeStrip
            tape={tape.reader.tape}
            above={(reader.head - reader.from) / scale}
            below={(reader.to - reader.head) / scale}
          />
        </g>
      )}
      <rect
        {...{ x: reader.x - 0.72 * tapeWidth, y: reader.head - 24, width: 1.44 * tapeWidth, height: 42, rx: 5 }}
        fill="#dfe8ea"
        fill-opacity="0.22"
        stroke="#f2f6f6"
        stroke-opacity="0.65"
        stroke-width="2"
      />
      <rect x={lever.x + 1} y={leverY - 3} width={lever.width - 2} height="16" rx="3" opacity="0.4" />
      <rect x={lever.x + 1} y={leverY - 9} width={lever.width - 2} height="16" rx="3" fill="#85827a" stroke="#c9c5ba" />
      {BUTTONS.map((name) => {
        const { x, y } = buttons[name];
        const height = name === (tape?.punch.on ? 'on' : 'off') ? 6 : 22;
        return (
          <g key={name}>
            <ellipse cx={x} cy={y} rx="16" ry="13" fill="#b9b4a4" stroke="#6d695e" />
            <path d={`M${x - 9} ${y - height}v${height}a9 7 0 0 0 18 0v${-height}Z`} fill="#d8d6cd" stroke="#6d695e" />
            <ellipse cx={x} cy={y - height} rx="9" ry="7" fill="#615f5a" stroke="#8d8a83" />
          </g>
        );
      })}
    </g>
  );
}

/** Unless they are `live`, they do not follow the session. */
export function FittingsArt({ knob, tapeUnit, live }: { knob?: Knob; tapeUnit?: TapeUnit; live: boolean }) {
  return (
    <>
      {knob && <KnobArt knob={knob} live={live} />}
      {tapeUnit && <TapeUnitArt unit={tapeUnit} live={live} />}
    </>
  );
}

const around = (x: number, y: number, reach: number): Rectangle => ({
  x: x - reach,
  y: y - reach,
  width: 2 * reach,
  height: 2 * reach,
});

function Fitting(props: { name: string; box: Rectangle; pressed?: boolean; onClick: () => void }) {
  const { name, box, pressed, onClick } = props;
  return <button style={styleOf(box)} aria-label={name} title={name} aria-pressed={pressed} onClick={onClick} />;
}

function TapeButtons({ unit: { tapeWidth, reader, lever, buttons } }: { unit: TapeUnit }) {
  const ask = (request: Request) => () => send(request);
  const height = lever.height / READER_LEVER.length;
  const readerBox = { x: reader.x - 1.5 * tapeWidth, y: reader.from, width: 3 * tapeWidth, height: 4 * tapeWidth };
  return (
    <>
      <span style={styleOf(readerBox)} data-takes-tape />
      {READER_LEVER.map((place, index) => (
        <Fitting
          key={place}
          name={`Reader lever to ${place.toUpperCase()}`}
          box={{ x: lever.x - 10, y: lever.y + index * height, width: lever.width + 20, height }}
          pressed={status.tape?.reader.lever === place}
          onClick={ask({ type: 'reader', lever: place })}
        />
      ))}
      {BUTTONS.map((button) => (
        <Fitting
          key={button}
          name={`Punch button ${PUNCH_BUTTONS[button]}`}
          box={around(buttons[button].x, buttons[button].y - 8, 1.4 * BUTTON_RADIUS)}
          onClick={ask({ type: 'punch', button })}
        />
      ))}
    </>
  );
}

/** As `DeckButtons`. Each of the knob's positions is a button, over its legend. */
export function FittingButtons() {
  const { knob, tapeUnit } = currentModel.value.cabinet;
  return (
    <div class="deck-buttons" style={{ '--key': 2 * BUTTON_RADIUS }}>
      {knob?.positions.map((position) => {
        const [turn, reach] = [(position.degrees * Math.PI) / 180, 1.7 * knob.radius];
        return (
          <Fitting
            key={position.name}
            name={`Knob to ${position.name}`}
            box={around(knob.x + reach * Math.sin(turn), knob.y - reach * Math.cos(turn), 1.3 * knob.radius)}
            pressed={isAt(position)}
            onClick={() => turnTo(position)}
          />
        );
      })}
      {tapeUnit && <TapeButtons unit={tapeUnit} />}
    </div>
  );
}
