<script lang="ts">
  import { Match } from '@upshot/svelte'
  import { add, pay, refund, ship, start } from '../order'
  import Step from './Step.svelte'

  let order = $state(start())
  const again = { 'Start again': () => (order = start()) }
</script>

<Match value={order}>
  {#snippet Cart(cart)}
    <Step
      title="In the cart"
      moves={{
        'Add a book': () => (order = add(cart)),
        Pay: () => (order = pay(cart)),
      }}
    >
      Books: {cart.books}
    </Step>
  {/snippet}
  {#snippet Paid(paid)}
    <Step
      title="Paid"
      moves={{
        Refund: () => (order = refund(paid)),
        Ship: () => (order = ship(paid)),
      }}
    >
      We have your €{paid.euros}.
    </Step>
  {/snippet}
  {#snippet Shipped({ parcel })}
    <Step title="Shipped" moves={again}>
      Parcel {parcel} is on its way.
    </Step>
  {/snippet}
  {#snippet Refunded({ euros })}
    <Step title="Refunded" moves={again}>
      You have your €{euros} back.
    </Step>
  {/snippet}
</Match>
