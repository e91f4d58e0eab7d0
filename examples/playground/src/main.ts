import { isSoundBlocked, onSoundBlockedChange } from 'sampled';
import { setUpConverter } from './converter.js';
import { setUpPads } from './pads.js';
import { byId } from './page.js';
import { Player } from './player.js';
import { attempt, hideProblem } from './problems.js';
import { setUpRooms } from './room.js';
import { setUpRecorder } from './recorder.js';
import { demoFile } from './synthesizer.js';

const player = new Player();
const load = (file: File | undefined): void => file && attempt(() => player.load(file), file.name);

const picker = byId<HTMLInputElement>('file');
picker.addEventListener('change', () => {
  load(picker.files?.[0]);
  picker.value = '';
});
addEventListener('dragover', (event) => {
  event.preventDefault();
  document.body.classList.add('dragging');
});
addEventListener('dragleave', () => document.body.classList.remove('dragging'));
addEventListener('drop', (event) => {
  event.preventDefault();
  document.body.classList.remove('dragging');
  load(event.dataTransfer?.files[0]);
});

// The button needs no handler: any click lets the sound out.
onSoundBlockedChange(() => (byId('unblock').hidden = !isSoundBlocked()));

setUpRecorder(load);
setUpConverter(player);
byId('dismiss').addEventListener('click', hideProblem);
attempt(() => {
  setUpRooms();
  setUpPads();
  return player.load(demoFile());
});
