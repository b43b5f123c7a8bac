import { childOf, isList, isObject } from '../../util/json.js';
import { numberType } from '../../engines/table/numbers.js';
import { jsonType } from '../../engines/table/text.js';
import { valueOf, type Datatype } from '../../engines/table/values.js';

/** How deep in lists each geometry has its positions (RFC 7946, section 3.1). */
const DEPTHS = new Map<unknown, number>([
  ['Point', 0],
  ['MultiPoint', 1],
  ['LineString', 1],
  ['MultiLineString', 2],
  ['Polygon', 2],
  ['MultiPolygon', 3],
]);

const all = (list: unknown, fits: (item: unknown) => boolean): boolean => isList(list) && list.every(fits);

function hasPositions(value: unknown, depth: number): boolean {
  if (depth > 0) return all(value, (item) => hasPositions(item, depth - 1));
  return isList(value) && value.length >= 2 && value.every((each) => typeof each === 'number');
}

function isGeometry(value: unknown): boolean {
  if (!isObject(value)) return false;
  if (value.type === 'GeometryCollection') return all(value.geometries, isGeometry);
  const depth = DEPTHS.get(value.type);
  return depth !== undefined && hasPositions(value.coordinates, depth);
}

function isFeature(value: unknown): boolean {
  return isObject(value) && value.type === 'Feature' && (value.geometry === null || isGeometry(value.geometry));
}

function isTopoJson(value: unknown): boolean {
  if (!isObject(value)) return false;
  if (value.type === 'Topology') return isObject(value.objects) && isList(value.arcs);
  if (value.type === 'GeometryCollection') return isList(value.geometries);
  return DEPTHS.has(value.type) && isList(value.arcs ?? value.coordinates);
}

export function geoJsonType(format: string): Datatype {
  if (format === 'topojson') return jsonType('TopoJSON', isTopoJson);
  const isCollection = (value: unknown): boolean =>
    childOf(value, 'type') === 'FeatureCollection' && all(childOf(value, 'features'), isFeature);
  return jsonType('GeoJSON', (value) => isGeometry(value) || isFeature(value) || isCollection(value));
}

const NUMBER = numberType({ kind: 'float' });

function isPoint(pair: unknown): boolean {
  if (!isList(pair) || pair.length !== 2) return false;
  const [longitude = NaN, latitude = NaN] = pair.map((part) => Number(valueOf(NUMBER, part)));
  return Math.abs(longitude) <= 180 && Math.abs(latitude) <= 90;
}

export function geoPointType(format: string): Datatype {
  if (format === 'array') return jsonType('a point as [longitude, latitude]', isPoint);
  if (format === 'object') {
    const fits = (value: unknown): boolean =>
      isObject(value) && Object.keys(value).length === 2 && isPoint([value.lon, value.lat]);
    return jsonType('a point as an object with `lon` and `lat`', fits);
  }
  const accept = (pair: unknown): number[] | undefined => (isPoint(pair) ? (pair as unknown[]).map(Number) : undefined);
  return { expected: 'a point as "longitude, latitude"', read: (text) => accept(text.split(',')), accept };
}
