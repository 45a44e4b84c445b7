// What can be done with a roll of paper: search it, save it and tear it off. The Paper drawer is this alone.
import type { Signal } from '@preact/signals';
import { useMemo, useState } from 'preact/hooks';
import { MAX_PAPER } from '../../electron/picture/paper.ts';
import type { Selection } from '../../electron/picture/raster.ts';
import { legibleText } from '../../electron/picture/strikes.ts';
import { joinWrapped } from '../../electron/picture/wrapped.ts';
import { datedName } from '../../electron/protocol/dated-name.ts';
import { saveText } from '../actions/files.ts';
import type { PaperPicture } from '../backend/paper.ts';
import { picture, selection } from '../backend/picture.ts';
import { send } from '../backend/port.ts';
import { findAll, rowsOnPaper } from '../backend/selection.ts';
import { Button, SearchBox, Section } from '../controls/fields.tsx';
import { mountedTube } from '../tube/attach.ts';
import type { Tube } from '../tube/tube.ts';
import { PictureButtons } from './picture-buttons.tsx';

interface Shown {
  readonly shown: PaperPicture;
  readonly tube: Tube | undefined;
  readonly selected: Signal<Selection | undefined>;
}

/** It starts from the newest match, and looks afresh at each step, so printing costs it nothing. */
export function PaperSearch({ shown: { paper }, tube, selected }: Shown) {
  const [search, setSearch] = useState({ sought: '', index: -1, count: 0 });
  const find = (sought: string, step: number): void => {
    const found = findAll(rowsOnPaper(paper), sought);
    const index = step === 0 ? found.length - 1 : (search.index + step + found.length) % found.length;
    const match = (selected.value = found[index]);
    if (match) tube?.roll?.reveal(Math.floor(match.from / paper.columns));
    setSearch({ sought, index: match ? index : -1, count: found.length });
  };
  const { sought, index, count } = search;
  return (
    <>
      <div class="entry">
        <SearchBox label="Search the paper" placeholder="Search" value={sought} onChange={(text) => find(text, 0)} />
        <Button disabled={sought === ''} onClick={() => find(sought, -1)}>
          Earlier
        </Button>
        <Button disabled={sought === ''} onClick={() => find(sought, 1)}>
          Later
        </Button>
      </div>
      {sought !== '' && (
        <small role="status">{count > 0 ? `Match ${index + 1} of ${count}.` : 'It is not there.'}</small>
      )}
    </>
  );
}

export function PaperButtons({ shown, name }: { shown: PaperPicture; name: 'paper' | 'printout' }) {
  const { paper, truncated } = shown;
  const blank = useMemo(() => paper.first === paper.last && paper.row(paper.last) === '', [shown]);
  const save = (): void => saveText(datedName(name, 'txt'), joinWrapped(paper.rows().map(legibleText)).join('\n'));
  return (
    <>
      {truncated && (
        <small>
          The start was dropped: the last {MAX_PAPER.characters.toLocaleString('en')} characters or{' '}
          {MAX_PAPER.rows.toLocaleString('en')} lines are kept.
        </small>
      )}
      <div class="buttons">
        <Button disabled={blank} onClick={save}>
          Save as text
        </Button>
        <PictureButtons copy={name === 'paper' ? null : name} subject={`the ${name}`} disabled={blank} />
        <Button disabled={blank} onClick={() => send({ type: name === 'paper' ? 'tear-off' : 'tear-off-printout' })}>
          Tear off
        </Button>
      </div>
    </>
  );
}

export function PaperPanel() {
  const shown = picture.value;
  if (shown?.kind !== 'paper') return null;
  return (
    <>
      <Section title="Search">
        <PaperSearch shown={shown} tube={mountedTube.value} selected={selection} />
        <small>The wheel, Page Up and Page Down roll the paper back. Drag over it to select.</small>
      </Section>
      <Section title="All of the paper">
        <PaperButtons shown={shown} name="paper" />
        <small>The text of what is torn off stays in History.</small>
      </Section>
    </>
  );
}
