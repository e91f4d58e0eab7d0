export const editingCommands = [];
