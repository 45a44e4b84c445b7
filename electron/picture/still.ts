// One surface's picture at one moment, as it is exported.
import type { Sheet } from './paper.ts';
import type { RasterPicture, RasterTube } from './raster.ts';
import type { StorageTube } from './storage.ts';
import type { StoredPage } from './stored/page.ts';

export type Still =
  | { readonly kind: 'raster'; readonly tube: RasterTube; readonly picture: RasterPicture }
  | { readonly kind: 'storage'; readonly tube: StorageTube; readonly page: StoredPage }
  | { readonly kind: 'paper'; readonly sheet: Sheet };
