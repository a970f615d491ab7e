/** Each particle as it follows a consonant, and then as it follows a vowel. */
const AFTER_VOWEL = { 은: '는', 이: '가', 을: '를', 과: '와', 으로: '로' } as const;

/** The digits as they are read aloud, from 0 to 9. */
const DIGIT_SOUNDS = '영일이삼사오육칠팔구';
const FIRST_SYLLABLE = 0xac00;
/** Unicode orders the syllables so that the final consonant is the remainder by 28: 0 for none, 8 for ㄹ. */
const FINAL_CONSONANTS = 28;
const RIEUL = 8;

/**
 * A word with its particle (조사), whose form depends on the word's last sound: 국고채는, 회사채권은.
 * Where the sound cannot be told from the spelling, as with Latin letters, both forms are given: KRX은(는).
 */
export function josa(word: string | number, particle: keyof typeof AFTER_VOWEL): string {
  const last = /([\p{L}\d])["')\]]*$/u.exec(String(word))?.[1] ?? '';
  const sound = /\d/.test(last) ? DIGIT_SOUNDS.charAt(Number(last)) : last;
  if (!/[가-힣]/.test(sound))
    return particle === '으로' ? `${word}(으)로` : `${word}${particle}(${AFTER_VOWEL[particle]})`;
  const final = (sound.charCodeAt(0) - FIRST_SYLLABLE) % FINAL_CONSONANTS;
  return `${word}${final === 0 || (final === RIEUL && particle === '으로') ? AFTER_VOWEL[particle] : particle}`;
}

/** "a, b, c 외 12건": the Korean for `listed`. */
export function listedKo(names: readonly string[], most: number = 10): string {
  const rest = names.length > most ? ` 외 ${names.length - most}건` : '';
  return `${names.slice(0, most).join(', ')}${rest}`;
}
