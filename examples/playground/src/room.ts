import { AudioSystem, BooleanControl, type Clip, EnumControl, LineEvent, type ReverbType } from 'sampled';
import { byId, element } from './page.js';

const choice = byId<HTMLSelectElement>('room');
const clips = new Set<Clip>();

const applyTo = (clip: Clip): void =>
  clip.getControl(BooleanControl.Type.APPLY_REVERB).setValue(choice.selectedIndex > 0);

/** Has a Clip follow the choice of room for as long as it is open. */
export function sendToRoom(clip: Clip): void {
  clips.add(clip);
  clip.addLineListener((event) => event.getType() === LineEvent.Type.CLOSE && clips.delete(clip));
  applyTo(clip);
}

/** Offers the mixer's rooms, after "None". */
export function setUpRooms(): void {
  const control = AudioSystem.getMixer(null).getControl(EnumControl.Type.REVERB);
  const rooms = control.getValues() as ReverbType[];
  choice.append(...rooms.map((room) => element('option', room.getName())));
  choice.addEventListener('change', () => {
    if (choice.selectedIndex > 0) control.setValue(rooms[choice.selectedIndex - 1]);
    clips.forEach(applyTo);
  });
}
