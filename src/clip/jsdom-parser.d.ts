// Readability ships this parser for use in a worker, without types.
declare module "@mozilla/readability/JSDOMParser" {
  export default class JSDOMParser {
    /** Takes well-formed XML, and gives as much of a document as Readability needs. */
    parse(xml: string): Document;
  }
}
