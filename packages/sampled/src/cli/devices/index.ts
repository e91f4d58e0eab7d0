export const deviceCommands = [];
