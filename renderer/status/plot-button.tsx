// Changes over by hand, between the text and the plot that share a line.
import { runCommand } from '../actions/commands.ts';
import { currentModel, status } from '../backend/session.ts';
import { Button } from '../controls/fields.tsx';
import { describeShortcut } from '../keys/shortcuts.ts';

export function PlotButton() {
  if (status.plot === null || !status.power) return null;
  return (
    <div class="status-group" title={describeShortcut('change-over', currentModel.value.keyboard)}>
      <Button onClick={() => runCommand('change-over')}>Show the {status.plot === 'shown' ? 'text' : 'plot'}</Button>
    </div>
  );
}
