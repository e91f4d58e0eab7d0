/** ID3v1's genres from number 0 on, with Winamp's additions from 80. */
const GENRES =
  'Blues|Classic Rock|Country|Dance|Disco|Funk|Grunge|Hip-Hop|Jazz|Metal|New Age|Oldies|Other|Pop|R&B|Rap|Reggae|' +
  'Rock|Techno|Industrial|Alternative|Ska|Death Metal|Pranks|Soundtrack|Euro-Techno|Ambient|Trip-Hop|Vocal|' +
  'Jazz+Funk|Fusion|Trance|Classical|Instrumental|Acid|House|Game|Sound Clip|Gospel|Noise|Alternative Rock|Bass|' +
  'Soul|Punk|Space|Meditative|Instrumental Pop|Instrumental Rock|Ethnic|Gothic|Darkwave|Techno-Industrial|' +
  'Electronic|Pop-Folk|Eurodance|Dream|Southern Rock|Comedy|Cult|Gangsta|Top 40|Christian Rap|Pop/Funk|Jungle|' +
  'Native American|Cabaret|New Wave|Psychedelic|Rave|Showtunes|Trailer|Lo-Fi|Tribal|Acid Punk|Acid Jazz|Polka|' +
  'Retro|Musical|Rock & Roll|Hard Rock|Folk|Folk-Rock|National Folk|Swing|Fast Fusion|Bebop|Latin|Revival|Celtic|' +
  'Bluegrass|Avantgarde|Gothic Rock|Progressive Rock|Psychedelic Rock|Symphonic Rock|Slow Rock|Big Band|Chorus|' +
  'Easy Listening|Acoustic|Humour|Speech|Chanson|Opera|Chamber Music|Sonata|Symphony|Booty Bass|Primus|' +
  'Porn Groove|Satire|Slow Jam|Club|Tango|Samba|Folklore|Ballad|Power Ballad|Rhythmic Soul|Freestyle|Duet|' +
  'Punk Rock|Drum Solo|A Cappella|Euro-House|Dance Hall|Goa|Drum & Bass|Club-House|Hardcore|Terror|Indie|BritPop|' +
  'Afro-Punk|Polsk Punk|Beat|Christian Gangsta|Heavy Metal|Black Metal|Crossover|Contemporary Christian|' +
  'Christian Rock|Merengue|Salsa|Thrash Metal|Anime|JPop|SynthPop|Abstract|Art Rock|Baroque|Bhangra|Big Beat|' +
  'Breakbeat|Chillout|Downtempo|Dub|EBM|Eclectic|Electro|Electroclash|Emo|Experimental|Garage|Global|IDM|Illbient|' +
  'Industro-Goth|Jam Band|Krautrock|Leftfield|Lounge|Math Rock|New Romantic|Nu-Breakz|Post-Punk|Post-Rock|' +
  'Psytrance|Shoegaze|Space Rock|Trop Rock|World Music|Neoclassical|Audiobook|Audio Theatre|Neue Deutsche Welle|' +
  'Podcast|Indie Rock|G-Funk|Dubstep|Garage Rock|Psybient';

/** The genre that ID3v1 gives a number to, or '' if there is none. MP4's `gnre` is that number plus 1. */
export function genreOfNumber(number: number): string {
  return GENRES.split('|')[number] ?? '';
}

/** A genre in words. ID3v2 may give ID3v1's number instead: "17", "(17)", or "(17)" before a closer name. */
export function genreOfText(text: string): string {
  const match = /^\((\d{1,3})\)(?:\(\d{1,3}\))*(.*)$/.exec(text) ?? /^(\d{1,3})$/.exec(text);
  if (!match) return text;
  const [, number, closerName] = match;
  const isUnset = number === '255';
  return closerName?.trim() || genreOfNumber(Number(number)) || (isUnset ? '' : text);
}
