// A button for each format in which the host can export a picture.
import { PICTURE_FORMATS } from '../../electron/protocol/messages.ts';
import { send } from '../backend/port.ts';
import { Button } from '../controls/fields.tsx';

/** `copy` is a hard copy's number, or null for what the tube shows. */
export function PictureButtons({ copy, subject }: { copy: number | null; subject: string }) {
  return PICTURE_FORMATS.map((format) => (
    <Button
      key={format}
      name={`Save ${subject} as ${format.toUpperCase()}`}
      onClick={() => send({ type: 'export', copy, format })}
    >
      {format.toUpperCase()}
    </Button>
  ));
}
