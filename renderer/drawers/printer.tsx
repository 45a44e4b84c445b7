// The Printer drawer: the auxiliary port, which goes to a printout here or to a link of its own.
import './printer.css';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { PRINTER_ROLL } from '../../electron/picture/paper.ts';
import { joinWrapped } from '../../electron/picture/wrapped.ts';
import { printout, printoutSelection, rowsInSight, type PaperPicture } from '../backend/paper.ts';
import { send } from '../backend/port.ts';
import { rowsOnPaper } from '../backend/selection.ts';
import { status } from '../backend/session.ts';
import { selecting } from '../cabinet/pointer.ts';
import { Button, Section } from '../controls/fields.tsx';
import { Entry } from '../controls/text-fields.tsx';
import { rollByKey } from '../keys/rolling.ts';
import { LinkState } from '../status/link-state.tsx';
import { mountTube } from '../tube/mount.ts';
import type { Tube } from '../tube/tube.ts';
import { PaperButtons, PaperSearch } from './paper.tsx';

const nothing = (): void => undefined;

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

function Printout({ shown }: { shown: PaperPicture }) {
  const { paper } = shown;
  const holder = useRef<HTMLDivElement>(null);
  const [tube, setTube] = useState<Tube>();
  useLayoutEffect(() => {
    const events = { needsRepaint: nothing, fellBack: nothing };
    const mounted = holder.current ? mountTube(holder.current, PRINTER_ROLL, status.preferences, events) : undefined;
    setTube(mounted);
    return () => {
      printoutSelection.value = undefined;
      mounted?.dispose();
    };
  }, []);
  const selected = printoutSelection.value;
  useLayoutEffect(() => tube?.show(shown), [tube, shown]);
  useLayoutEffect(() => tube?.select?.(selected), [tube, selected]);
  const pointer = useMemo(() => tube && selecting(tube, () => rowsOnPaper(paper), printoutSelection), [tube, paper]);
  return (
    <>
      <PaperSearch shown={shown} tube={tube} selected={printoutSelection} />
      <div
        class="printout"
        role="group"
        aria-label="Printout"
        tabIndex={0}
        onKeyDown={(event) => rollByKey(event, tube)}
      >
        <div ref={holder} aria-hidden="true" style={{ '--columns': paper.columns }} {...pointer} />
        <pre class="unseen">{joinWrapped(rowsInSight(paper)).join('\n')}</pre>
      </div>
      <PaperButtons shown={shown} name="printout" />
    </>
  );
}

export function PrinterPanel() {
  return (
    <>
      <AuxiliaryPort />
      {printout.value && <Printout shown={printout.value} />}
    </>
  );
}
