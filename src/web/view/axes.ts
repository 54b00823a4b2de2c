import { ArrowHelper, CanvasTexture, Group, Sprite, SpriteMaterial, SRGBColorSpace, Vector3 } from "three";

const INK = "#39424e";
const PIXELS = 64;

function letter(text: string): Sprite {
  const canvas = Object.assign(document.createElement("canvas"), { width: PIXELS, height: PIXELS });
  const pen = canvas.getContext("2d");
  if (pen) {
    Object.assign(pen, {
      font: `italic ${0.75 * PIXELS}px serif`,
      fillStyle: INK,
      textAlign: "center",
      textBaseline: "middle",
    });
    pen.fillText(text, PIXELS / 2, PIXELS / 2);
  }
  const map = Object.assign(new CanvasTexture(canvas), { colorSpace: SRGBColorSpace });
  return new Sprite(new SpriteMaterial({ map, depthTest: false }));
}

/** Three labelled arrows of unit length. */
export function createAxes(): Group {
  const axes = new Group();
  ["x", "y", "z"].forEach((name, axis) => {
    const direction = new Vector3().setComponent(axis, 1);
    const label = letter(name);
    label.position.copy(direction).multiplyScalar(1.3);
    label.scale.setScalar(0.6);
    axes.add(new ArrowHelper(direction, undefined, 1, INK, 0.25, 0.12), label);
  });
  return axes;
}
