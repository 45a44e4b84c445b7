// The Terminal drawer: the models, by their pictures. At a first start it goes on to ask for a port.
import { useRef } from 'preact/hooks';
import type { ModelDescriptor } from '../../electron/protocol/model.ts';
import { closeDrawer } from '../actions/open-drawer.ts';
import { send } from '../backend/port.ts';
import { firstStart, models, status } from '../backend/session.ts';
import { Choice, Section } from '../controls/fields.tsx';
import { Portrait } from './portrait.tsx';
import { PortChoices } from './ports.tsx';

function alsoServes({ servesAs = [], maker }: ModelDescriptor): string {
  const titles = new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(
    servesAs.map(({ title }) => title.replace(`${maker} `, '')),
  );
  return titles && ` It can also be the ${titles}.`;
}

export function TerminalPanel() {
  const nextStep = useRef<HTMLDivElement>(null);
  const choose = (name: string) => {
    if (name !== status.model) send({ type: 'model', name });
    nextStep.current?.scrollIntoView({ block: 'nearest' });
  };
  const connect = (address: string) => {
    send({ type: 'connect', address });
    closeDrawer();
  };

  return (
    <>
      <Section title={firstStart.value ? '1. Choose a terminal' : 'Model'}>
        {models.value.map((model) => (
          <Choice
            key={model.name}
            title={model.title}
            detail={model.summary + alsoServes(model)}
            chosen={model.name === status.model}
            onClick={() => choose(model.name)}
          >
            <Portrait model={model} />
          </Choice>
        ))}
        {!firstStart.value && <small>The link stays up when you change the terminal.</small>}
      </Section>
      {firstStart.value && (
        <div ref={nextStep}>
          <Section title="2. Choose a port, or the demo">
            <PortChoices onChoose={connect} />
          </Section>
        </div>
      )}
    </>
  );
}
