/**
 * Copies a field's text, or else selects it, and says which.
 * @param {HTMLInputElement | HTMLTextAreaElement} field
 */
export async function copyFrom(field) {
  try {
    await navigator.clipboard.writeText(field.value);
    return "Copied.";
  } catch {
    // Pages without HTTPS, and frames without permission, have no clipboard.
    field.focus();
    field.setSelectionRange(0, field.value.length, "backward");
    return "Selected. Press Ctrl+C or ⌘C to copy it.";
  }
}
