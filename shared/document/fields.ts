import * as z from 'zod';
import { LIMITS } from '../input/limits';

// Compiled validators need `eval`, which the window's content security policy forbids.
z.config({ jitless: true });

export const number = z.number().min(-LIMITS.coordinate).max(LIMITS.coordinate);
export const positive = z.number().gt(0).max(LIMITS.coordinate);
export const fraction = z.number().min(0).max(1);

export const vec2 = z.tuple([number, number]).readonly();
export const vec3 = z.tuple([number, number, number]).readonly();
export const rgb = z.tuple([fraction, fraction, fraction]).readonly();

export const name = z.string().min(1).max(200);

/** A keyword as people type it: `OpenGL` and ` opengl` both mean `opengl`. */
export const asKeyword = (value: unknown): unknown =>
  typeof value === 'string' ? value.trim().toLowerCase() : value;

/** Normalises the key that says an object's kind, and fills it in when it is left out and has a default. */
export const withType =
  (fallback?: string, key = 'type') =>
  (value: unknown): unknown => {
    if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
    return { ...value, [key]: asKeyword(key in value ? (value as Record<string, unknown>)[key] : fallback) };
  };

/** What a field accepts besides its own type, for the JSON Schema, which cannot see through preprocessing. */
export const otherForms = z.registry<object>();
