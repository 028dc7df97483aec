import type { Request } from "./protocol";
import { serve } from "./serve";

const take = serve((reply, transfer) => self.postMessage(reply, { transfer }));
self.onmessage = ({ data }: MessageEvent<Request>) => void take(data);
