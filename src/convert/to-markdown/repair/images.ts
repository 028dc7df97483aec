// A page that loads its pictures late shows a placeholder, and keeps the real address aside.
import { selector } from "../html/selector";
import {
  become,
  closest,
  find,
  findAll,
  isElement,
  remove,
  siblingOf,
  textOf,
  type HtmlElement,
} from "../html/tree";
import type { Repairs } from "./repair";

const isImage = selector("img");
const isFigure = selector("figure, picture");
const isTrackingPixel = selector("img[width=1], img[height=1], img[width=0]");

const placeholderFile =
  /(^|[/_.-])(blank|spacer|placeholder|lazy|lazyload|loading|pixel|1x1|transparent|trans|gr[ae]y)[^/]{0,20}\.(gif|png|svg|jpg)(\?|$)/i;
/** A GIF or PNG of one pixel, or an SVG that draws nothing but perhaps a box. */
const blankData =
  /^data:image\/(gif;base64,R0lGOD[ld]hAQABA|png;base64,iVBORw0KGgoAAAANSUhEUgAAAAEAAAAB|svg\+xml(;charset=[\w-]+|;utf8)?,(?!.*(path|text|circle|image|line|poly))[^]{0,300}$)/;
/** In order of preference. Any other `data-` attribute with such a word and an image's address comes last. */
const addressAttributes = [
  "data-src",
  "data-lazy-src",
  "data-original",
  "data-actualsrc",
  "data-srcset",
  "data-lazy-srcset",
  "srcset",
];
const addressWord = /^data-.*(src|lazy|orig|image|img|url|echo)/;
const imageAddress = /^(https?:)?\/\S*\.(jpe?g|png|gif|webp|avif|svg)\b/i;

export const images: Repairs = {
  img: (image) => {
    const { attributes } = image;
    const address =
      awaitsPicture(image) &&
      (addressKeptAside(image) ?? noscriptImageBeside(image)?.attributes.src);
    if (address)
      image.attributes = {
        alt: attributes.alt,
        title: attributes.title,
        class: attributes.class,
        src: address,
      };
    if (address) image.style = {};
    else if (isLazy(image) && blankData.test(attributes.src ?? "")) delete attributes.src;
    else if (isTrackingPixel(image)) remove(image);
  },
  // A lone picture is content if it is described, sized or in a figure. Others count visitors.
  noscript: (fallback) => {
    const [image, ...others] = findAll(fallback, isImage);
    const isContent =
      image &&
      others.length === 0 &&
      !textOf(fallback).trim() &&
      !isTrackingPixel(image) &&
      (/\S\s+\S|[^\0-\u024f]/.test(image.attributes.alt ?? "") ||
        Number(image.attributes.width) > 1 ||
        !!closest(fallback, isFigure));
    const hasTwin = ([-1, 1] as const).some(
      (step) => imageIn(siblingOf(fallback, step))?.attributes.src,
    );
    if (isContent && !hasTwin) become(fallback, "span");
    else remove(fallback);
  },
};

function isLazy({ attributes }: HtmlElement): boolean {
  return /lazy/i.test(`${attributes.class} ${attributes.loading}`) || "data-nimg" in attributes;
}

/** Whether the image has no address yet, or that of a placeholder or a small preview. */
function awaitsPicture({ attributes: { src, class: classes = "" } }: HtmlElement): boolean {
  return (
    !src ||
    src === "#" ||
    /^(data|about):/.test(src) ||
    placeholderFile.test(src) ||
    /\blazy(load)?\b/.test(classes)
  );
}

function addressKeptAside({ attributes, parent }: HtmlElement): string | undefined {
  const source =
    parent?.tag === "picture" ? find(parent, ({ tag }) => tag === "source")?.attributes : undefined;
  const named = addressAttributes.map(
    (name) => [name, attributes[name] ?? source?.[name]] as const,
  );
  const others = Object.entries(attributes).filter(
    ([name, value]) => addressWord.test(name) && imageAddress.test(value ?? ""),
  );
  const [name, value] =
    [...named, ...others].find(([, address]) => address?.trim() && !address.startsWith("data:")) ??
    [];
  return name?.endsWith("srcset") ? value?.trim().split(/,?\s/, 1)[0] : value;
}

function noscriptImageBeside(image: HtmlElement): HtmlElement | undefined {
  const holder = image.parent?.tag === "picture" ? image.parent : image;
  const fallback = [siblingOf(holder, 1), siblingOf(holder, -1)].find(
    (node) => isElement(node) && node.tag === "noscript",
  );
  const twin = isElement(fallback) ? find(fallback, isImage) : undefined;
  return twin && !isTrackingPixel(twin) ? twin : undefined;
}

/** The image that a node is, or that is all that it shows. */
function imageIn(node: HtmlElement | string | undefined): HtmlElement | undefined {
  if (!isElement(node)) return undefined;
  if (isImage(node)) return node;
  return /^(picture|span|a)$/.test(node.tag) && !textOf(node).trim()
    ? find(node, isImage)
    : undefined;
}
