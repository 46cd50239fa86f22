declare module "compressjs" {
  const compressjs: {
    Huffman: {
      compressFile(input: Uint8Array): Uint8Array;
      decompressFile(input: Uint8Array): Uint8Array;
    };
  };
  export default compressjs;
}
