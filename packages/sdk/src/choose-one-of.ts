const MOST_NAMED = 20;

/** The sentence that ends the refusal of an unknown name. */
export const chooseOneOf = (names: readonly string[]): string =>
  names.length === 0
    ? 'There is none to choose.'
    : `Choose one of: ${names.slice(0, MOST_NAMED).join(', ')}${names.length > MOST_NAMED ? ', …' : '.'}`;
