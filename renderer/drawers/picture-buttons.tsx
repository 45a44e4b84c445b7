// A button for each format in which the host can export a picture.
import { PICTURE_FORMATS, type RequestOf } from '../../electron/protocol/messages.ts';
import { send } from '../backend/port.ts';
import { Button } from '../controls/fields.tsx';

interface Props extends Pick<RequestOf<'export'>, 'copy'> {
  readonly subject: string;
  readonly disabled?: boolean;
}

export function PictureButtons({ copy, subject, disabled }: Props) {
  return PICTURE_FORMATS.map((format) => (
    <Button
      key={format}
      disabled={disabled}
      name={`Save ${subject} as ${format.toUpperCase()}`}
      onClick={() => send({ type: 'export', copy, format })}
    >
      {format.toUpperCase()}
    </Button>
  ));
}
