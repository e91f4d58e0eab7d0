// The CommonJS build has Node's own loader load this file, because Jest refuses an `import()` in the code that it loads.
// So this file and the packages that it imports run outside Jest's sandbox.

/** The Opus decoder tests its packets with `instanceof`, and jsdom's Uint8Array is another class. */
function acceptingAnyPackets(decoder) {
  const decodeFrames = decoder.decodeFrames.bind(decoder);
  return Object.assign(decoder, {
    decodeFrames: (packets) => decodeFrames(packets.map((packet) => new Uint8Array(packet))),
  });
}

module.exports = async function importNatively(name) {
  const peer = await import(name);
  return peer.createOpusDecoder
    ? { createOpusDecoder: () => peer.createOpusDecoder().then(acceptingAnyPackets) }
    : peer;
};
