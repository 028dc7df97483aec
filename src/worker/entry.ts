import type { Request } from "./protocol";
import { serve } from "./serve";

const take = serve((reply) => self.postMessage(reply));
self.onmessage = ({ data }: MessageEvent<Request>) => void take(data);
