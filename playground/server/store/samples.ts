// The made-up content of a new blog.

export const sampleArticles = [
  {
    title: 'Three states are enough',
    content: `A request is under way, or it went wrong, or it gave you something. Three flags can describe eight situations, and five of them are bugs waiting for a slow day.

Keep one value instead: Pending, Failed or Done. The data exists only inside Done and the error only inside Failed, so no screen can show both, and the compiler notices when a screen forgets one.

This page is such a value. Raise the latency in the network panel and reload to see it wait, or go offline to see it fail.`,
    comments: [
      { name: 'Noor', content: 'So where does “refreshing” fit in?' },
      { name: 'Ada Quill', content: 'Beside the state, not in it. The old answer is still Done.' },
    ],
  },
  {
    title: 'The reply that came too late',
    content: `You type “ca”, then “cat”. The second request is answered first, the first one last, and the list now shows results for something you are no longer asking.

Nobody sees this race on a fast connection, which is why it reaches production. The cure is to tie each request to the input that caused it, and abort it when that input changes.

Turn the jitter up and type in the search box. The timeline shows each overtaken request as aborted.`,
    comments: [{ name: 'Tomás', content: 'Full jitter, and the list still keeps up.' }],
  },
  {
    title: 'Optimism, with a way back',
    content: `Most writes succeed, so it is fair to show their effect before the server agrees. The hard part is the rest: undoing exactly one change, while others are still in the air.

Treat each change as a layer over the server’s value. A failure removes its own layer and nothing else.

Try it below. Post a comment on a slow network, then post one while offline. The second is taken back, and your words stay in the form.`,
    comments: [],
  },
  {
    title: 'Errors belong in the type',
    content: `A function that throws tells you nothing until it does. A function that returns its errors lists them in its signature, where an editor can show them and a compiler can count them.

Every error of this blog is a member of one union. Add a member, and the code that words the messages stops compiling until it has a sentence for it.`,
    comments: [{ name: '美咲', content: 'わかりやすい！ 🎉' }],
  },
  {
    title: 'When to retry, and when to stop',
    content: `A busy server may answer a moment later. A missing article will be just as missing. Retry the first kind of failure, and report the second at once.

Wait longer before each try, and add some chance to the wait, so that clients that failed together do not come back together.

Set the failure rate to a half and browse. Most pages still arrive, and the timeline shows what it took.`,
    comments: [],
  },
]

export const sampleDraft = {
  title: 'What a cache should forget',
  content: `Only authors can read this, because it is a draft.

Log out while it is on screen: the cache is cleared, and it is gone from every open tab.`,
}
