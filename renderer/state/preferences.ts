type Preference =
  | 'hinted'
  | 'theme'
  | 'solved'
  | 'api'
  | 'convention'
  | 'language'
  | 'shown'
  | 'student'
  | 'letterKeys'
  | `homework ${string}`;

// Storage may be unavailable, as in a page opened from disk, and the app works without it.
export function recall(name: Preference): string | null {
  try {
    return localStorage.getItem(name);
  } catch {
    return null;
  }
}

export function remember(name: Preference, value: string): void {
  try {
    localStorage.setItem(name, value);
  } catch {
    return;
  }
}
