<!-- @component A labelled input, with what the last submit found wrong with it. -->
<script lang="ts">
  import type { HTMLInputAttributes } from 'svelte/elements'
  import { fieldError, type Submission } from '../../shared/forms'

  interface Props extends Pick<HTMLInputAttributes, 'type' | 'autocomplete' | 'placeholder'> {
    label: string
    name: string
    value: string
    submission: Submission
    /** Makes it a text area. */
    rows?: number
  }
  let { label, value = $bindable(), submission, ...rest }: Props = $props()

  const id = $props.id()
  const error = $derived(fieldError(submission, rest.name))
  const attributes = $derived({
    ...rest,
    id,
    readonly: submission.isPending(),
    'aria-invalid': !!error,
    'aria-describedby': error && `${id}-error`,
  })
</script>

<div class="field">
  <label for={id}>{label}</label>
  {#if rest.rows}
    <textarea dir="auto" {...attributes} bind:value></textarea>
  {:else}
    <input dir="auto" {...attributes} bind:value />
  {/if}
  {#if error}<p id="{id}-error" role="alert">{error}</p>{/if}
</div>
