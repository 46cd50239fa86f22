export const PROSE = `The ferry leaves when the tide allows, and the keeper of the landing writes down every crossing in a green book. In the first year she wrote it all out: the hour, the weather, the number of carts and the state of the rope. By the second winter she had tired of spelling the same things, so rain became a stroke and a calm morning became a dot. Snow, which came twice, kept all four of its letters.

Nobody planned this. The things that happened most were simply worn down by use, like the middle of a stair. The keeper on the far bank read the same days from the other side of the water, and his marks wore down in the same order. They never met to agree on them. Each had seen what the other had seen, and that was enough.

Then a bridge was built upstream, and the carts went that way instead. Walkers came in their place, with dogs and maps and questions about the birds. For a whole summer the book was clumsy again, its shortest marks kept for loads of hay that never arrived. The keeper learned to trust the last few weeks more than the last ten years, and by autumn a walker was a single tick.

One night the roof let in water, and a drop fell on the open page. It spoiled just one mark. But the meaning of each mark rested on all those before it, so a reader who guessed wrong there would go on being wrong to the foot of the page, and would find snow in the middle of June. After that she changed her marks only at the start of a month, and ruled a line across the page when she did. A blot could still cost her a day or two, but the reader had somewhere to stand and begin again.

The book is in the harbour office now, on a shelf beside the tide tables. It is thinner than visitors expect. Forty years of crossings are in it, and not one of them is missing.`;
