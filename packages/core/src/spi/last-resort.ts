/**
 * A writer of this priority or less is used only if no other can write the type, not even after a conversion. The
 * built-in writers of types that plug-ins commonly bring have it, so that such a plug-in is always preferred.
 */
export const LAST_RESORT_PRIORITY = -1000;
