/** Gives what lists each text that the page, or the element with this id, has had from now on. */
export async function recordTexts(page, id) {
  const texts = await page.evaluateHandle((id) => {
    const element = id ? document.getElementById(id) : document.body
    const texts = new Set([element.innerText])
    const observer = new MutationObserver(() => texts.add(element.innerText))
    observer.observe(element, { subtree: true, childList: true, characterData: true })
    return texts
  }, id)
  return () => texts.evaluate((texts) => [...texts])
}
