import { createHash } from "node:crypto";
import { drawPdf } from "./pdf.ts";

const [WIDTH, HEIGHT] = [960, 540];

/** A results presentation. Every slide but each fourth is one picture, of noise, which OCR would labour over. */
export function slideDeck(slides: number): Promise<Buffer> {
  return drawPdf(
    (pdf) => {
      const noise = createHash("shake128", { outputLength: WIDTH * HEIGHT })
        .digest()
        .map((byte) => byte & 0xc0);
      const picture = pdf.ref({
        Subtype: "Image",
        Width: WIDTH,
        Height: HEIGHT,
        ColorSpace: "DeviceGray",
        BitsPerComponent: 8,
      });
      picture.end(noise);
      for (let slide = 1; slide <= slides; slide++) {
        if (slide > 1) pdf.addPage();
        if (slide % 4 === 2) pdf.text(`Karoo Mills: results for the year, part ${slide}. Volumes rose and costs fell.`);
        else {
          pdf.page.xobjects.Slide = picture;
          pdf.addContent(`q ${WIDTH} 0 0 ${HEIGHT} 0 0 cm /Slide Do Q`);
        }
      }
    },
    { size: [WIDTH, HEIGHT] },
  );
}
