/** Made-up older articles, as title and text: enough of them to fill several pages. */
export const archive: [title: string, content: string][] = [
  [
    'A spinner is a promise',
    'It tells the reader that something is on its way. One that turns after the request has died is a lie, so give every request a time limit.',
  ],
  [
    'Empty is not an error',
    'A search that finds nothing has worked. Say so in plain words, and keep the red box for things that went wrong.',
  ],
  [
    'Name the thing that failed',
    '“Something went wrong” helps nobody. Say what was being done, what stopped it, and whether another try could help.',
  ],
  [
    'The double click',
    'Some people click everything twice. Let the second click join the first, and nobody buys two sofas.',
  ],
  [
    'Who chooses the id',
    'If the server does, a write that is sent again becomes a second row. If the client does, the server can see that it has met this one before.',
  ],
  [
    'Page two has moved',
    'Count rows to find a page, and one new row shifts them all. Ask for what follows the last row you saw, and nothing shifts.',
  ],
  [
    'Fresh for how long?',
    'A price is old in seconds and a birthday never. Decide for each kind of data, since no single number suits both.',
  ],
  [
    'Polling with manners',
    'Count the pause from the end of the last request, not from its start. A slow server then gets fewer questions instead of a pile of them.',
  ],
  [
    'The tab nobody is watching',
    'A hidden page needs no news. Let it rest, and catch up in one request when it is looked at again.',
  ],
  [
    'Online, says the browser',
    'It means that there is a cable or a signal, not that anything answers. Treat it as a hint, and let the request be the judge.',
  ],
  [
    'Waterfalls',
    'A child that starts loading only when its parent has finished doubles the wait. If both addresses are known, ask for both at once.',
  ],
  [
    'One question, many askers',
    'Five parts of a page want to know who is logged in. They can share one request, and then they cannot disagree.',
  ],
  [
    'Abort is not undo',
    'Hanging up on a read saves work. Hanging up on a write only means that you will not hear how it ended.',
  ],
  [
    'A failed write may have happened',
    'The request arrived, the row was stored, and the reply was lost. After any write, good or bad, ask the server what is true.',
  ],
  [
    'Keep what they typed',
    'A form may lose its connection, its session or its patience. It may never lose the paragraph.',
  ],
  [
    'Skeletons that fit',
    'A placeholder of the wrong height makes the page jump when the text arrives. Measure it against the real thing.',
  ],
  [
    'Trust, then parse',
    'A type on a reply is a hope. Check the reply once, at the door, and the rest of the program can stop wondering.',
  ],
  [
    'Dates do not survive JSON',
    'They leave as dates and arrive as strings. Revive them where the reply is checked, not in every place that prints one.',
  ],
  [
    'The number that was too big',
    'Past nine quadrillion or so, JavaScript rounds whole numbers without a word. Send long ids as text.',
  ],
  [
    'Null, and the other null',
    'Not loaded yet, not there at all, and not allowed to see are three different answers. One empty value cannot give all three.',
  ],
  [
    'Let the compiler count',
    'Add a case to a union, and every match that lacks it stops compiling. That list of errors is your list of things to do.',
  ],
  [
    'Wait for the typing to stop',
    'A request for each key is mostly wasted. A pause of a sixth of a second saves most of them, and few people notice it.',
  ],
  [
    'The old list can stay a moment',
    'While the next search runs, the last results are better than a blank. Dim them, so that nobody takes them for the answer.',
  ],
  [
    'Everyone returns at once',
    'After an outage, every client tries again in the same second and causes the next one. A little randomness spreads them out.',
  ],
  [
    'When the server says how long',
    'A busy server may name the time at which to return. Believe it: it knows more about its queue than you do.',
  ],
  [
    'Logging out is a feature',
    'The next person at this desk must not find the last one’s mail. Empty the cache, in every tab, before the page moves on.',
  ],
  [
    'One cache for each request',
    'On a server, a cache that outlives its request will one day show one customer another’s basket.',
  ],
  [
    'Do not ask twice',
    'The server has just rendered this page from the data. Send that data along, and the browser need not fetch it again.',
  ],
  [
    'Silence on the line',
    'A quiet stream and a dead one look alike. A heartbeat every few seconds tells them apart.',
  ],
  [
    'Say when you have finished',
    'A connection can close politely in the middle of a sentence. End each answer with a mark, and distrust any that lacks it.',
  ],
  [
    'Pick up where you left off',
    'Number the events. A client that reconnects names the last one it heard, and gets the rest, once each.',
  ],
  [
    'Sixty times a second is plenty',
    'A feed may deliver thousands of messages in a burst. Count them all, but draw only once a frame.',
  ],
  [
    'A queue for the tunnel',
    'What is written without a network should wait on disk, in order, and leave when it can. Show that it is waiting.',
  ],
  [
    'Clocks disagree',
    'A laptop can be minutes fast, and jump back overnight. Never let two machines’ clocks decide which value is newer.',
  ],
  [
    'Tests that do not sleep',
    'A test that waits half a second fails on the day that the machine needs a whole one. Wait for the thing itself.',
  ],
  [
    'Answer the promise by hand',
    'To test a race, hold both replies, then release them in the wrong order. What happens by luck in production happens every time here.',
  ],
  [
    'Focus has to go somewhere',
    'When a button vanishes, the keyboard loses its place. Decide where it lands, or the browser will choose the top of the page.',
  ],
  [
    'Toasts are for the unexpected',
    'An error about a field belongs beside that field. The corner of the screen is for what has no better home.',
  ],
  [
    'Small is a kind of fast',
    'Every kilobyte is fetched, parsed and run on somebody’s old phone. Leave out what the page does not use.',
  ],
  [
    'Hello, slow world',
    'This blog is about what happens between the click and the answer. If you have scrolled this far, you have seen it happen several times.',
  ],
]
