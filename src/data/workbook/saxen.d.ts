/** The part of saxen that we use. The package has no types of its own. */
declare module "saxen" {
  type Decode = (text: string) => string;
  export class Parser {
    on(event: "openTag", visit: (name: string, attributes: () => Record<string, string>, decode: Decode) => void): this;
    on(event: "closeTag" | "cdata", visit: (text: string) => void): this;
    on(event: "text", visit: (text: string, decode: Decode) => void): this;
    on(event: "error", visit: (error: Error) => void): this;
    write(xml: string): this;
    end(): void;
  }
}
