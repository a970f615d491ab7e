import { isWeekend } from '#basics';
import { loadBuiltInCalendars } from '#market';

const [seoul, tokyo] = await loadBuiltInCalendars(['KRX', 'TOKYO']);
const openOn = (calendar: typeof seoul) => (date: string) => !isWeekend(date) && !calendar!.closed.has(date);

export const isSeoulOpen = openOn(seoul);
export const isTokyoOpen = openOn(tokyo);
