// Puts the borders of the softened metal on element edges.
import type { Panel } from "../panel.js";
import type { Strip } from "./cross-section.js";

/** A border closer than this share of the zone's width to an edge that is there already is moved on to that edge. */
const NEAR = 0.05;

/** Splits a strip at the zone's borders. `place` measures across it, as `welds` do. */
export function splitAtZone(strip: Strip, place: "y" | "height", welds: readonly number[], width: number): Strip[] {
  const { from, to, stress } = strip;
  const [start, length] = [from[place], to[place] - from[place]];
  const shares = [0];
  for (const border of welds.flatMap((weld) => [weld - width, weld + width]).sort((a, b) => a - b)) {
    const room = Math.min(border - start - length * shares[shares.length - 1], start + length - border);
    if (room > NEAR * width) shares.push((border - start) / length);
  }
  shares.push(1);
  const between = (first: number, second: number, share: number): number =>
    share === 1 ? second : first + share * (second - first);
  return shares.slice(1).map((end, index) => {
    const [first, second] = [shares[index], end].map((share) => ({
      y: between(from.y, to.y, share),
      height: between(from.height, to.height, share),
    }));
    return {
      ...strip,
      from: first,
      to: second,
      stress: [between(...stress, shares[index]), between(...stress, end)],
      isSoftened: welds.some((weld) => Math.abs((first[place] + second[place]) / 2 - weld) < width),
    };
  });
}

function endShare({ heatAffectedZone: zone, length }: Panel): number {
  return zone?.ends ? zone.width / length : 0;
}

/** `share` is a place along the panel, in spans. */
export function isBesideEndWeld(panel: Panel, share: number): boolean {
  return Math.abs(share - Math.round(share)) < endShare(panel);
}

/** The borders of the cells along one span, with those of the zones at its ends in place of any that come too near. */
export function withEndZones(panel: Panel, stations: readonly number[]): readonly number[] {
  const share = endShare(panel);
  if (share === 0 || share > 0.45) return stations;
  const isKept = (station: number): boolean =>
    station === 0.5 || Math.abs(Math.min(station, 1 - station) - share) > Math.min(share, stations[1]) / 3;
  return [...stations.filter(isKept), share, 1 - share].sort((a, b) => a - b);
}
