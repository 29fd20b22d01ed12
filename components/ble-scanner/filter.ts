import { serviceLabel, type Sighting } from '../../drivers/radios/sightings.js';

/** A UUID is searched by its first group. The rest is the same for every standard service. */
const UUID_FIRST_GROUP = 8;

/** The devices that have each word of the filter in their name, id or services. */
export function filterSightings(sightings: Sighting[], filter: string): Sighting[] {
  const words = normalize(filter).split(' ').filter(Boolean);
  if (words.length === 0) return sightings;
  return sightings.filter((sighting) => {
    const text = searchTextOf(sighting);
    return words.every((word) => text.includes(word));
  });
}

function searchTextOf({ advertisement }: Sighting) {
  const { name = '', id, services } = advertisement;
  const uuids = services.map((uuid) => uuid.slice(0, UUID_FIRST_GROUP));
  return normalize([name, id, ...services.map(serviceLabel), ...uuids].join(' '));
}

/** Ignores case, accents and the width of characters, and takes an underscore for a space. */
function normalize(text: string) {
  return text
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/[_\s]+/g, ' ')
    .toLowerCase();
}
