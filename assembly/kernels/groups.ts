// The ABI's calls as the library makes them: with every block named, and with angles and elements as doubles.
import { currentGroup } from "../abi/host";
import { writeRows } from "../abi/solving";
import { Element } from "../group/group";
import { spanAt } from "../memory/span";
import { Status } from "../status";

export function loadGroup(planes: i32, signs: i32, M: f64, rank: i32, angles: usize): Status {
  return currentGroup.load<f64>(planes, signs, <i64>M, rank, spanAt<f64>(angles)) ? Status.Ok : Status.BadGroup;
}

export function rowsFrom(first: f64, count: i32, rows: usize): Status {
  return writeRows(currentGroup, <Element>first, count, rows);
}
