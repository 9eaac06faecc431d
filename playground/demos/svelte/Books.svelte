<script lang="ts">
  import { actionStore } from '@upshot/svelte'
  import Field from '../../svelte/ui/Field.svelte'
  import Form from '../../svelte/ui/Form.svelte'
  import { book, loans, rename, shelf, suggest } from '../books'
  import View from './View.svelte'

  let title = $state(suggest())
  const renaming = actionStore(rename)
</script>

<Form
  submission={$renaming}
  buttons={{ Rename: () => renaming.run({ id: 2, title }) }}
>
  <Field
    label="A new title for book 2"
    name="title"
    bind:value={title}
    submission={$renaming}
  />
</Form>
<View
  caption="The shelf"
  query={shelf()}
  lines={(books) => books.map(({ id, title }) => `${id}. ${title}`)}
/>
<View
  caption="On loan"
  query={loans()}
  lines={(loans) =>
    loans.map(
      ({ book, days }) => `${book.title}, for ${days} more days`,
    )}
/>
<View
  caption="Book 2"
  query={book(2)}
  lines={({ title, pages }) => [`${title} has ${pages} pages.`]}
/>
