// The Printer drawer: the auxiliary port, which goes to a printout here or to a link of its own.
import './printer.css';
import { useMemo } from 'preact/hooks';
import { datedName } from '../../electron/protocol/dated-name.ts';
import { MAX_PRINTOUT_CHARACTERS } from '../../electron/protocol/messages.ts';
import { saveText } from '../actions/files.ts';
import { send } from '../backend/port.ts';
import { printout, restarts } from '../backend/scrollback.ts';
import { status } from '../backend/session.ts';
import { Button, Section } from '../controls/fields.tsx';
import { Entry } from '../controls/text-fields.tsx';
import { needsWidth, Roll } from '../controls/roll.tsx';
import { LinkState } from '../status/link-state.tsx';

function AuxiliaryPort() {
  const { aux } = status;
  return (
    <Section title="Auxiliary port">
      <Entry
        label="Auxiliary link"
        placeholder="A port, a link, or append:FILE"
        value={aux?.address ?? ''}
        action="Open"
        link={aux}
        onSubmit={(address) => send({ type: 'aux', address })}
      />
      {aux && (
        <div class="buttons">
          <LinkState link={aux} />
          <Button onClick={() => send({ type: 'aux', address: null })}>Use the printout</Button>
        </div>
      )}
      {aux?.message && (
        <small class="failure" role="alert">
          {aux.message}
        </small>
      )}
    </Section>
  );
}

export function PrinterPanel() {
  const { text, truncated } = printout.value;
  const lines = useMemo(() => text.split('\n'), [text]);
  return (
    <>
      <AuxiliaryPort />
      <Roll
        key={restarts.printout.value}
        class="printout"
        label="Printout"
        wide={needsWidth(lines)}
        lines={lines}
        show={(shown) => shown.join('\n')}
      />
      {truncated && (
        <small>
          The start was dropped: the last {MAX_PRINTOUT_CHARACTERS.toLocaleString('en')} characters are kept.
        </small>
      )}
      <div class="buttons">
        <Button disabled={text === ''} onClick={() => saveText(datedName('printout', 'txt'), text)}>
          Save as text
        </Button>
        <Button disabled={text === ''} onClick={() => send({ type: 'tear-off-printout' })}>
          Tear off
        </Button>
      </div>
    </>
  );
}
