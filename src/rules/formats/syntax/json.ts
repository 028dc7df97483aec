/** How JSON starts, and a word list that replaces a bracket does not. */
export const jsonOpening = /^(\{ *["'\w][^\n,;\t]*:|\[ *\{|[{[] *\n)/;
